using Scoreline.Contracts.Events;
using Scoreline.Hosting.Messaging;
using Scoreline.Hosting.Storage;

namespace Scoreline.Scoring.Outcomes;

/// <summary>
/// Keeps every observation, whether or not its decision exists yet. Of two for the same time, the one received later stands.
/// </summary>
internal sealed class OutcomeRecorder(Store store, OutcomeMatcher matcher) : IHandler<OutcomesRecorded>
{
    private const string KeepLatest =
        """
        on conflict (portfolio, application_id, observed_at) do update set
          bad = coalesce(excluded.bad, o.bad), taken_up = coalesce(excluded.taken_up, o.taken_up),
          received_at = excluded.received_at, due_at = 0
        where excluded.received_at >= o.received_at
        """;

    public Task HandleAsync(OutcomesRecorded message)
    {
        var rows = message.Outcomes
            .GroupBy(outcome => (outcome.ApplicationId, At: (outcome.ObservedAt ?? message.ReceivedAt).Ms()))
            .Select(same => (
                same.Key.ApplicationId,
                same.Key.At,
                same.LastOrDefault(o => o.Bad is not null)?.Bad,
                same.LastOrDefault(o => o.TakenUp is not null)?.TakenUp))
            .ToArray();
        return store.WriteAsync(async session =>
        {
            await session.LockAsync(OutcomeMatcher.LockName);
            await session.InsertAsync(
                "scoring.outcomes as o",
                KeepLatest,
                ("portfolio", Array.ConvertAll(rows, _ => message.Portfolio)),
                ("application_id", Array.ConvertAll(rows, row => row.ApplicationId)),
                ("observed_at", Array.ConvertAll(rows, row => row.At)),
                ("received_at", Array.ConvertAll(rows, _ => message.ReceivedAt.Ms())),
                ("bad", Array.ConvertAll(rows, row => Stored.Flag(row.Bad))),
                ("taken_up", Array.ConvertAll(rows, row => Stored.Flag(row.TakenUp))),
                ("due_at", new long[rows.Length]));
            session.AfterCommit(matcher.Wake);
        });
    }
}

using Scoreline.Hosting.Messaging;
using Scoreline.Hosting.Startup;
using Scoreline.Hosting.Storage;

namespace Scoreline.Scoring.Counting;

/// <summary>Sums stored observations into events. Removing them and storing the event are one commit, so each is counted once.</summary>
internal sealed class TallyWorker(Store store, Outbox outbox, TimeProvider clock, ILogger<TallyWorker> logger)
    : Worker(TimeSpan.FromMilliseconds(250), logger)
{
    private const int CommitsPerPass = 256;

    // While Monitoring is behind, observations wait here and then leave as fewer, larger events.
    private const int MostEventsWaiting = 64;

    private const string Oldest = "select id from scoring.uncounted order by id limit @CommitsPerPass for update skip locked";
    private const string Due =
        """
        select min(id) from scoring.uncounted
        where not exists (select 1 from platform.outbox where service = 'scoring' limit 1 offset @MostEventsWaiting)
        """;

    protected override async Task<bool> StepAsync(CancellationToken stopping) =>
        await store.FindAsync<long?>(Due, new { MostEventsWaiting }) is not null && await store.WriteAsync(async session =>
        {
            var commits = await session.QueryAsync<(long Id, byte[] Bytes)>(
                $"{Session.ByIndex} delete from scoring.uncounted where id in ({Oldest}) returning id, observations",
                new { CommitsPerPass });
            var observations = commits.OrderBy(commit => commit.Id).SelectMany(commit => ObservationReader.Read(commit.Bytes));
            foreach (var batch in Tallies.Sum(observations, clock.Now()))
            {
                await outbox.PublishAsync(session, ServiceNames.Scoring, batch);
            }

            return commits.Count == CommitsPerPass;
        });
}

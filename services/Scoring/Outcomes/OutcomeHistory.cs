using Scoreline.Contracts.Outcomes;
using Scoreline.Hosting.Storage;
using Row = (string Id, long At, long? Bad, long? TakenUp);

namespace Scoreline.Scoring.Outcomes;

internal static class OutcomeHistory
{
    /// <summary>What is known of each of these applications that has any observation.</summary>
    public static async Task<Dictionary<string, KnownOutcome>> ReadAsync(Store store, string portfolio, string[] ids) =>
        (await store.QueryAsync<Row>(
            """
            select application_id, observed_at, bad, taken_up from scoring.outcomes
            where portfolio = @portfolio and application_id = any(@ids)
            """,
            new { portfolio, ids }))
        .GroupBy(row => row.Id)
        .ToDictionary(history => history.Key, history => Summarise([.. history.OrderByDescending(row => row.At)]));

    private static KnownOutcome Summarise(Row[] newestFirst)
    {
        var judged = Array.FindAll(newestFirst, row => row.Bad is not null);
        var badRun = judged.TakeWhile(row => row.Bad == 1).ToArray();
        return new KnownOutcome(
            judged.Length == 0 ? null : badRun.Length > 0,
            Stored.Time((judged.Length == 0 ? newestFirst : judged)[0].At),
            badRun.Length == 0 ? null : Stored.Time(badRun[^1].At),
            newestFirst.Select(row => row.TakenUp).FirstOrDefault(flag => flag is not null) is { } takenUp ? takenUp == 1 : null);
    }
}

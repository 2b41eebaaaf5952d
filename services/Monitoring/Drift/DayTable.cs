using Scoreline.Contracts.Drift;
using Scoreline.Contracts.Events;
using Scoreline.Contracts.Portfolios;
using Scoreline.Hosting.Storage;
using Scoreline.Modeling.Drift;

namespace Scoreline.Monitoring.Drift;

/// <summary>Each model's counts by day of application, from which every calendar window is summed.</summary>
internal sealed class DayTable(Store store)
{
    public const int MaxDays = 3660;

    // A copy of a batch can come back from the broker within minutes, but hardly after this long.
    private static readonly TimeSpan RememberBatchesFor = TimeSpan.FromDays(14);

    /// <returns>False when the batch has been added before.</returns>
    public static async Task<bool> AddAsync(Session session, DecisionsRecorded batch)
    {
        if (0 == await session.ExecuteAsync(
            "insert into monitoring.counted_batches values (@BatchId, @now) on conflict do nothing",
            new { batch.BatchId, now = DateTimeOffset.UtcNow.Ms() }))
        {
            return false;
        }

        foreach (var model in batch.Tallies.GroupBy(tally => tally.ModelId))
        {
            var added = model.ToLookup(tally => (long)tally.Hour.Day().DayNumber, tally => tally.Counts);
            var days = added.Select(day => day.Key).Order().ToArray();
            var stored = (await session.QueryAsync<(long Day, string Counts)>(
                "select day, counts from monitoring.days where portfolio = @Portfolio and model_id = @Key and day = any(@days)",
                new { batch.Portfolio, model.Key, days }))
                .ToLookup(row => row.Day, row => Stored.Parse<PopulationCounts>(row.Counts));
            await session.InsertAsync(
                "monitoring.days",
                "on conflict (portfolio, model_id, day) do update set counts = excluded.counts",
                ("portfolio", Array.ConvertAll(days, _ => batch.Portfolio)),
                ("model_id", Array.ConvertAll(days, _ => model.Key)),
                ("day", days),
                ("counts", Array.ConvertAll(days, day => Stored.Json(PopulationCounts.Sum(stored[day].Concat(added[day]))))));
        }

        return true;
    }

    /// <summary>Oldest first, and no more than the latest <see cref="MaxDays"/> with traffic.</summary>
    public async Task<IReadOnlyList<(DateOnly Day, PopulationCounts Counts)>> ReadAsync(string portfolio, string modelId, DayRange range) =>
    [
        .. (await store.QueryAsync<(long Day, string Counts)>(
            """
            select day, counts from monitoring.days where portfolio = @portfolio and model_id = @modelId and day between @from and @to
            order by day desc limit @MaxDays
            """,
            new { portfolio, modelId, from = range.From.DayNumber, to = range.To.DayNumber, MaxDays }))
            .Reverse().Select(row => (DateOnly.FromDayNumber((int)row.Day), Stored.Parse<PopulationCounts>(row.Counts))),
    ];

    public async Task<DateOnly?> LatestAsync(string portfolio, string modelId)
    {
        var day = await store.FindAsync<long?>(
            "select max(day) from monitoring.days where portfolio = @portfolio and model_id = @modelId", new { portfolio, modelId });
        return day is null ? null : DateOnly.FromDayNumber((int)day);
    }

    public Task ForgetOldBatchesAsync() =>
        store.ExecuteAsync("delete from monitoring.counted_batches where counted_at < @before",
            new { before = (DateTimeOffset.UtcNow - RememberBatchesFor).Ms() });
}

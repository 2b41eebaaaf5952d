using Scoreline.Hosting.Publishing;
using Scoreline.Hosting.Startup;
using Scoreline.Hosting.Storage;

namespace Scoreline.Scoring.Log;

/// <summary>
/// Erases attributes that are older than their portfolio keeps them. The decisions stay, so an id is never decided twice.
/// </summary>
internal sealed class RetentionWorker(Store store, Catalog catalog, TimeProvider clock, ILogger<RetentionWorker> logger)
    : Worker(TimeSpan.FromSeconds(10), logger)
{
    private const int BatchSize = 5000;

    protected override async Task<bool> StepAsync(CancellationToken stopping)
    {
        var more = false;
        foreach (var portfolio in (await catalog.PortfoliosAsync()).Where(portfolio => portfolio.RetentionDays is not null))
        {
            more |= await store.WriteAsync(
                session => EraseAsync(session, portfolio.Name, clock.Now().AddDays(-portfolio.RetentionDays!.Value).Ms()));
        }

        return more;
    }

    private static async Task<bool> EraseAsync(Session session, string portfolio, long before)
    {
        var from = await session.FindAsync<long>(
            "select erased_before from scoring.retention where portfolio = @portfolio", new { portfolio });
        var times = await session.QueryAsync<long>(
            """
            select decided_at from scoring.decisions where portfolio = @portfolio and decided_at >= @from and decided_at < @before
            order by decided_at limit @BatchSize
            """,
            new { portfolio, from, before, BatchSize });
        if (times.Count > 0)
        {
            await session.ExecuteAsync(
                """
                update scoring.decisions set attributes = null where portfolio = @portfolio and decided_at >= @from and decided_at < @to;
                insert into scoring.retention values (@portfolio, @to) on conflict (portfolio) do update set erased_before = @to
                """,
                new { portfolio, from, to = times[^1] + 1 });
        }

        return times.Count == BatchSize;
    }
}

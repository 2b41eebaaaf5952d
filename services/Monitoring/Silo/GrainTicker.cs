using Microsoft.Extensions.Configuration;
using Scoreline.Contracts.Portfolios;
using Scoreline.Hosting.Publishing;
using Scoreline.Hosting.Startup;
using Scoreline.Monitoring.Alerts;
using Scoreline.Monitoring.Drift;
using Scoreline.Monitoring.Performance;

namespace Scoreline.Monitoring.Silo;

/// <summary>Wakes every live portfolio's grains, since silence and the closing of a cohort bring no event.</summary>
internal sealed class GrainTicker(
    Catalog catalog, IGrainFactory grains, DayTable days, MonitoringMetrics metrics, IConfiguration configuration,
    ILogger<GrainTicker> logger)
    : Worker(configuration.GetValue("Scoreline:Monitoring:ReviewEvery", TimeSpan.FromSeconds(5)), logger)
{
    protected override async Task<bool> StepAsync(CancellationToken stopping)
    {
        await days.ForgetOldBatchesAsync();
        await metrics.CountAlertsAsync();
        await ForEachAsync((await catalog.PortfoliosAsync()).Where(portfolio => portfolio.Champion is not null), ReviewAsync, stopping);
        return false;
    }

    private Task ReviewAsync(Portfolio portfolio) => Task.WhenAll(
        grains.GetGrain<IDriftGrain>(portfolio.Name).ReviewAsync(), grains.GetGrain<IPerformanceGrain>(portfolio.Name).ReviewAsync());
}

using Scoreline.Contracts.Performance;
using Scoreline.Hosting.Access;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Publishing;

namespace Scoreline.Monitoring.Performance;

internal static class PerformanceRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var group = routes.MapPortfolio("Performance").Allow(AccessRules.Staff);
        group.MapGet("/performance", ReportAsync).WithSummary("Discrimination, calibration and vintages by cohort, and take-up by grade.");
        group.MapGet("/comparison", CompareAsync)
            .WithSummary("Each challenger against the champion on the same matured applications, with the gate.");
    }

    private static async Task<PerformanceReport> ReportAsync(string portfolio, string? model, Catalog catalog, IGrainFactory grains)
    {
        var settings = await catalog.PortfolioAsync(portfolio);
        return (model ?? settings.Champion) is { } modelId
            ? await grains.GetGrain<IPerformanceGrain>(portfolio).ReportAsync(settings, modelId)
            : new PerformanceReport(null, settings.OutcomeWindowMonths, [], []);
    }

    private static async Task<Comparison> CompareAsync(string portfolio, string? model, Catalog catalog, IGrainFactory grains)
    {
        var settings = await catalog.PortfolioAsync(portfolio);
        var models = settings.Champion is null ? []
            : model is null ? settings.Challengers
            : [(await catalog.GetAsync(Shelves.Models, portfolio, model)).Id];
        var grain = grains.GetGrain<IPerformanceGrain>(portfolio);
        return new Comparison(settings.Champion, await Task.WhenAll(models.Select(modelId => grain.CompareAsync(settings, modelId))));
    }
}

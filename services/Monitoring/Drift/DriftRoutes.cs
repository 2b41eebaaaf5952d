using Scoreline.Contracts;
using Scoreline.Contracts.Drift;
using Scoreline.Hosting.Access;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Publishing;
using Scoreline.Modeling.Drift;

namespace Scoreline.Monitoring.Drift;

internal static class DriftRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var group = routes.MapPortfolio("Drift");
        group.MapGet("/drift", WindowAsync)
            .Allow(AccessRules.Staff)
            .WithSummary("Drift in the rolling window, or in the calendar period that holds the day 'on' (the latest by default).");
        group.MapGet("/drift/history", HistoryAsync).Allow(AccessRules.Staff)
            .WithSummary("Drift period by period, oldest first, without bins.");
    }

    private static async Task<DriftReport> WindowAsync(
        string portfolio, string? model, string? period, DateOnly? on, IGrainFactory grains, Catalog catalog, DriftReader reader,
        DayTable days, TimeProvider clock)
    {
        var rolling = await grains.GetGrain<IDriftGrain>(portfolio).CurrentAsync(model);
        if (rolling.ModelId is not { } modelId || (period is null && on is null))
        {
            return rolling;
        }

        var settings = await catalog.PortfolioAsync(portfolio);
        var length = Api.Choice<CalendarPeriod>(period, "period") ?? CalendarPeriod.Day;
        var day = Checked(on) ?? await days.LatestAsync(portfolio, modelId) ?? clock.GetUtcNow().Day();
        var report = await reader.HistoryAsync(settings, modelId, length, day, day) is [var found]
            ? found
            : (await reader.AnalysisAsync(settings, modelId)).Report(Periods.Around(day, length), new PopulationCounts());
        return report with { Decisions = rolling.Decisions };
    }

    private static async Task<Page<DriftReport>> HistoryAsync(
        string portfolio, string? model, string? period, DateOnly? from, DateOnly? to, Catalog catalog, DriftReader reader)
    {
        var settings = await catalog.PortfolioAsync(portfolio);
        var length = Api.Choice<CalendarPeriod>(period, "period") ?? CalendarPeriod.Month;
        var reports = (model ?? settings.Champion) is { } modelId
            ? await reader.HistoryAsync(settings, modelId, length, Checked(from), Checked(to))
            : [];
        return new Page<DriftReport>(
            [.. reports.Select(report => report with { Characteristics = [.. report.Characteristics.Select(c => c with { Bins = [] })] })]);
    }

    private static DateOnly? Checked(DateOnly? day) =>
        day?.Year > 9000 ? throw new InputException("A day must be before the year 9000.") : day;
}

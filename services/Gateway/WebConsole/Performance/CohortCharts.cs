using Scoreline.Contracts.Performance;
using Scoreline.Reporting.Charts;

namespace Scoreline.Gateway.WebConsole.Performance;

internal static class CohortCharts
{
    private static readonly Tone[] Tones = [Tone.Blue, Tone.Orange, Tone.Teal, Tone.Purple, Tone.Pink, Tone.Grey];

    public static Chart Discrimination(IReadOnlyList<Cohort> cohorts) => new("AUC by cohort", Months(cohorts), new("AUC"),
    [
        new("AUC, with 95% interval", SeriesKind.LineWithDots, Tone.Blue, Points(cohorts, (cohort, x) =>
            cohort.Discrimination is { } check ? new(x, check.Auc, check.AucInterval[0], check.AucInterval[1]) : null)),
        new("Implied by the PDs", SeriesKind.Dashed, Tone.Grey, Points(cohorts, (cohort, x) =>
            cohort.Discrimination is { } check ? new(x, check.ExpectedAuc) : null)),
    ]);

    public static Chart Calibration(IReadOnlyList<Cohort> cohorts) =>
        new("Bad rate and mean PD by cohort", Months(cohorts), new("Rate", true, 0),
        [
            new("Bad rate", SeriesKind.Bars, Tone.Wash, Points(cohorts, (cohort, x) =>
                cohort.Calibration is { } check ? new(x, check.BadRate) : null)),
            new("Mean PD", SeriesKind.LineWithDots, Tone.Blue, Points(cohorts, (cohort, x) =>
                cohort.Calibration is { } check ? new(x, check.MeanPd) : null)),
        ]);

    /// <summary>As many cohorts as there are colours, spread from the latest back to the first.</summary>
    public static Chart Vintages(IReadOnlyList<Cohort> cohorts)
    {
        var known = cohorts.Where(cohort => cohort.Vintage.Count > 0 && cohort.Outcomes > 0).Reverse().ToArray();
        var count = Math.Min(known.Length, Tones.Length);
        var shown = Enumerable.Range(0, count).Select(i => known[i * (known.Length - 1) / Math.Max(1, count - 1)]);
        return new Chart("Vintages", new("Months on book", Min: 0), new("Gone bad", true, 0),
        [
            .. shown.Zip(Tones, (cohort, tone) =>
                new ChartSeries(
                    cohort.Period, SeriesKind.Line, tone, [.. cohort.Vintage.Select((share, month) => new ChartPoint(month, share))])),
        ]);
    }

    public static Chart Contrast(IReadOnlyList<PeriodComparison> periods) =>
        new("Challenger's AUC less the champion's, by cohort", Months(periods.Select(one => one.Period)), new("AUC difference"),
        [
            new("With 95% interval", SeriesKind.Dots, Tone.Blue, Points(periods, (period, x) =>
                period.Auc is { } auc ? new(x, auc.AucDifference, auc.Interval[0], auc.Interval[1]) : null)),
            new("No difference", SeriesKind.Dashed, Tone.Grey, [new(-0.6, 0), new(periods.Count - 0.4, 0)]),
        ]);

    private static ChartAxis Months(IEnumerable<Cohort> cohorts) => Months(cohorts.Select(cohort => cohort.Period));

    private static ChartAxis Months(IEnumerable<string> names) => new("") { Labels = [.. names] };

    private static ChartPoint[] Points<T>(IEnumerable<T> items, Func<T, int, ChartPoint?> point) =>
        [.. items.Select(point).OfType<ChartPoint>()];
}

using Scoreline.Modeling.Validation;
using Scoreline.Reporting.Markup;
using Scoreline.Statistics.Discrimination;

namespace Scoreline.Reporting.Charts;

/// <summary>The charts of discrimination and calibration. Those that take several results draw a line for each, by its name.</summary>
internal static class ValidationCharts
{
    private const double LeastLiftShare = 0.02;
    private const int ManyPoints = 50;
    private const double WideRange = 30;
    private static readonly ChartSeries Diagonal = new(null, SeriesKind.Dashed, Tone.Grey, [new(0, 0), new(1, 1)]);
    private static readonly ChartAxis Declined = Share("Applicants declined, riskiest first");

    public static Chart Roc(IReadOnlyList<ModelValidation> results)
    {
        var smooth = results[0].Binormal is { } fit
            ? Enumerable.Range(0, 101).Select(i => Math.Pow(i / 100.0, 2)).Select(x => new ChartPoint(x, fit.BadsDeclined(x)))
            : [];
        return new Chart("ROC curve", Share("Goods declined"), Share("Bads declined"),
            [Diagonal, .. Lines(results, point => point.Goods), new("Binormal fit", SeriesKind.Dashed, Tone.Blue, [.. smooth])]);
    }

    /// <param name="badRate">Places the curve of a perfect score.</param>
    public static Chart Cap(IReadOnlyList<ModelValidation> results, double badRate)
    {
        var perfect = new ChartSeries("Perfect", SeriesKind.Dashed, Tone.Teal, [new(0, 0), new(badRate, 1), new(1, 1)]);
        return new Chart(
            "Cumulative accuracy profile", Declined, Share("Bads declined"), [Diagonal, .. Lines(results, point => point.Share), perfect]);
    }

    public static Chart Lift(IReadOnlyList<ModelValidation> results) => new("Lift", Declined, new("Lift", Min: 0),
    [
        new(null, SeriesKind.Dashed, Tone.Grey, [new(0, 1), new(1, 1)]),
        .. results.Select((result, i) => new ChartSeries(result.Name, SeriesKind.Line, Palette.Nth(i),
            [.. result.Curve.Where(p => p.Share >= LeastLiftShare).Select(p => new ChartPoint(p.Share, p.Lift))])).Reverse(),
    ]);

    public static Chart Ks(ModelValidation result)
    {
        // The lowest and highest of many scores may be outliers, which would squeeze the rest.
        var curve = result.Curve.Count > ManyPoints ? result.Curve.Skip(1).SkipLast(1) : result.Curve;
        var shares = Share("Share at or below the score") with { Min = result.KsTest.Minus < 0.01 ? 0 : null };
        ChartSeries[] lines =
            [Line("Bads", Tone.Orange, p => p.Bads), Line("Goods", Tone.Blue, p => p.Goods), Line("Gap", Tone.Teal, p => p.Bads - p.Goods)];
        return new Chart("Kolmogorov-Smirnov", new("Score"), shares, lines)
        {
            Marks = [new(result.KsTest.Score, $"KS {Figures.Fixed(result.Ks)}")],
        };

        ChartSeries Line(string name, Tone tone, Func<CurvePoint, double> y) =>
            new(name, SeriesKind.Line, tone, [.. curve.Select(point => new ChartPoint(point.Score, y(point)))]);
    }

    /// <summary>Each grade's bad rate, with its interval, against its mean PD.</summary>
    public static Chart Calibration(ModelValidation result)
    {
        ChartPoint[] points =
            [.. result.Grades.Select(g => new ChartPoint(g.MeanPd ?? 0, g.BadRate, g.BadRateInterval[0], g.BadRateInterval[1]))];
        var (least, most) = (points.Min(point => Math.Min(point.X, point.Y)), points.Max(point => Math.Max(point.X, point.Y)));

        // On a plain axis, the safe grades of a wide range would all sit in one corner.
        var wide = least > 0 && most > WideRange * least;
        var (low, high) = wide ? (Math.Pow(10, Math.Floor(Math.Log10(least))), 1.0) : (0.0, Math.Clamp(1.15 * most, 0.001, 1));
        var axis = new ChartAxis("Mean PD", true, low, high) { Logarithmic = wide };
        return new Chart(wide ? "Calibration by grade, on log scales" : "Calibration by grade", axis, axis with { Title = "Bad rate" },
        [
            new("Bad rate equals PD", SeriesKind.Dashed, Tone.Grey, [new(low, low), new(high, high)]),
            new("Grade, with 95% interval", SeriesKind.Dots, Tone.Blue, points),
        ]);
    }

    public static Chart Grades(ModelValidation result)
    {
        var grades = new ChartAxis("Grade, safest first") { Labels = [.. result.Grades.Select(grade => grade.Name.Replace("Band ", ""))] };
        return new Chart("Applicants by grade", grades, new("Applicants", true, 0),
        [
            new("Applicants", SeriesKind.Bars, Tone.Wash, Points(grade => grade.Share)),
            new("Bad rate", SeriesKind.LineWithDots, Tone.Orange, Points(grade => grade.BadRate), OnRight: true),
        ])
        { Right = new("Bad rate", true, 0) };

        ChartPoint[] Points(Func<GradeResult, double> y) => [.. result.Grades.Select((grade, i) => new ChartPoint(i, y(grade)))];
    }

    /// <summary>Each model's AUC, with its interval, across segments or periods.</summary>
    public static Chart AucBy(Breakdown breakdown) => new($"AUC by {breakdown.Column}", Groups(breakdown), new("AUC"),
        [.. ByModel(breakdown, (model, x) => new ChartPoint(x, model.Auc, model.AucInterval[0], model.AucInterval[1]))]);

    public static Chart BadRateBy(Breakdown breakdown)
    {
        var pds = ByModel(breakdown, (model, x) => model.MeanPd is { } pd ? new ChartPoint(x, pd) : null).ToArray();
        ChartPoint[] rates = [.. breakdown.Groups.Select((group, i) => new ChartPoint(i, group.BadRate))];
        var title = $"Bad rate{(pds.Any(line => line.Points.Count > 0) ? " and mean PD" : "")} by {breakdown.Column}";
        return new Chart(title, Groups(breakdown), new("Rate", true, 0), [new("Bad rate", SeriesKind.Bars, Tone.Wash, rates), .. pds]);
    }

    private static ChartAxis Groups(Breakdown breakdown) =>
        new("") { Labels = [.. breakdown.Groups.Select(group => group.Name.Length > 12 ? $"{group.Name[..11]}…" : group.Name)] };

    // Models stand a little apart, so that their intervals do not hide one another.
    private static IEnumerable<ChartSeries> ByModel(Breakdown breakdown, Func<ModelValidation, double, ChartPoint?> point)
    {
        var kind = breakdown.ByPeriod ? SeriesKind.LineWithDots : SeriesKind.Dots;
        return breakdown.Groups
            .SelectMany((group, x) => group.Models.Select((model, i) =>
                (model.Name, i, Point: point(model, x + (0.4 * (((i + 0.5) / group.Models.Count) - 0.5))))))
            .GroupBy(each => (each.Name, each.i), each => each.Point)
            .Select(line => new ChartSeries(line.Key.Name, kind, Palette.Nth(line.Key.i), [.. line.OfType<ChartPoint>()]));
    }

    private static ChartAxis Share(string title) => new(title, Percent: true, 0, 1);

    // The first result is drawn last, so that it lies on top.
    private static IEnumerable<ChartSeries> Lines(IReadOnlyList<ModelValidation> results, Func<CurvePoint, double> x) =>
        results.Select((result, i) => new ChartSeries(
            result.Name, SeriesKind.Line, Palette.Nth(i), [new(0, 0), .. result.Curve.Select(p => new ChartPoint(x(p), p.Bads))]))
            .Reverse();
}

using System.Globalization;
using Scoreline.Models.Cards;
using Scoreline.Models.Files;
using Scoreline.Models.Populations;
using Scoreline.Reporting.Markup;
using Scoreline.Statistics.Strategy;

namespace Scoreline.Reporting.Charts;

/// <summary>The charts of a model's bins, population and strategy.</summary>
public static class ModelCharts
{
    private const int MaxPoints = 200;
    private const int ScoreBars = 24;
    private const double TailShare = 0.005;

    /// <summary>The bins that have rows, numbered as in the characteristic. Only ranges have an order, so only they are joined.</summary>
    public static Chart Bins(Characteristic characteristic)
    {
        var bins = characteristic.Bins.Select((bin, i) => (Bin: bin, Number: i + 1, Rows: bin.Goods + bin.Bads))
            .Where(each => each.Rows > 0).ToArray();
        var total = bins.Sum(each => each.Rows);
        var rates = bins.Select((each, x) => new ChartPoint(x, each.Bin.Bads / each.Rows)).ToArray();
        var ranges = bins.Count(each => each.Bin.Kind == BinKind.Range);
        return new Chart(
            $"Bins of {characteristic.Name}",
            new("Bin") { Labels = [.. bins.Select(each => Figures.Count(each.Number))] },
            new("Share (bars)", true, 0),
            [
                new(null, SeriesKind.Bars, Tone.Wash, [.. bins.Select((each, x) => new ChartPoint(x, each.Rows / total))]),
                new(null, SeriesKind.LineWithDots, Tone.Orange, rates[..ranges], OnRight: true),
                new(null, SeriesKind.Dots, Tone.Orange, rates[ranges..], OnRight: true),
            ])
        { Right = new("Bad rate (dots)", true, 0), Width = 370, Height = 165 };
    }

    /// <summary>The first population as bars, and any others as lines over them.</summary>
    public static Chart Scores(IReadOnlyList<(string Name, IReadOnlyList<ScoreShare> Shares)> populations, double? cutoff)
    {
        var scores = populations.SelectMany(population => population.Shares).Select(share => share.Score).ToArray();
        var width = Math.Max(1, Math.Ceiling((scores.Max() - scores.Min()) / ScoreBars));
        var (low, count) = (scores.Min(), (int)((scores.Max() - scores.Min()) / width) + 1);
        var series = populations.Select((population, i) =>
        {
            var bars = population.Shares.ToLookup(share => (int)((share.Score - low) / width), share => share.Share);
            return new ChartSeries(population.Name, i == 0 ? SeriesKind.Bars : SeriesKind.Line, i == 0 ? Tone.Wash : Palette.Nth(i - 1),
                [.. Enumerable.Range(0, count).Select(bar => new ChartPoint(low + ((bar + 0.5) * width) - 0.5, bars[bar].Sum()))]);
        });
        return new Chart("Score distribution", new("Score"), new("Applicants", true, 0), [.. series]) { Marks = CutoffMark(cutoff) };
    }

    public static Chart Acceptance(IReadOnlyList<StrategyRow> table, double? cutoff) =>
        new("Acceptance and bad rate", new("Cut-off"), new("Accepted", true, 0, 1),
        [
            new("Accepted", SeriesKind.Line, Tone.Blue, Points(table, row => row.AcceptanceRate)),
            new("Their bad rate", SeriesKind.Line, Tone.Orange, Points(table, row => row.BadRate), OnRight: true),
        ])
        { Right = new("Bad rate", true, 0), Marks = CutoffMark(cutoff) };

    public static Chart Profit(IReadOnlyList<StrategyRow> table, double? cutoff)
    {
        var profit = new ChartSeries("Profit", SeriesKind.Line, Tone.Teal, Points(table, row => row.ExpectedProfit));
        return new Chart("Profit", new("Cut-off"), new("Profit for each applicant"), [profit]) { Marks = CutoffMark(cutoff) };
    }

    public static Chart PenaltyPath(PenaltyRecord penalty)
    {
        var points = penalty.Path.Where(point => point.Strength > 0)
            .Select(p => new ChartPoint(p.Strength, p.Deviance, p.Deviance - p.StandardError, p.Deviance + p.StandardError));
        var path = new ChartSeries(null, SeriesKind.LineWithDots, Tone.Blue, [.. points]);
        return new Chart("Choice of penalty", new("Strength") { Logarithmic = true }, new("Cross-validated deviance"), [path])
        {
            Marks = [new(penalty.Strength, "Chosen")],
        };
    }

    /// <summary>Null unless the finding's labels are numbers that its columns are curves over.</summary>
    public static Chart? Curves(FamilyFinding finding)
    {
        var xs = finding.Rows.Select(row => double.TryParse(row.Label, CultureInfo.InvariantCulture, out var x) ? x : double.NaN).ToArray();
        var lines = finding.Columns.Skip(1).Select((name, i) => new ChartSeries(name, SeriesKind.Line, Palette.Nth(i),
        [
            .. finding.Rows.Zip(xs, (row, x) => new ChartPoint(x, row.Values.ElementAtOrDefault(i) ?? double.NaN))
                .Where(point => double.IsFinite(point.X + point.Y)),
        ])).ToArray();
        return finding.Curves && lines.Any(line => line.Points.Count > 1)
            ? new(finding.Title, new(finding.Columns[0]), new(""), lines)
            : null;
    }

    private static ChartMark[] CutoffMark(double? cutoff) => cutoff is { } score ? [new(score, $"Cut-off {Figures.Score(score)}")] : [];

    // The last few applicants make rates jump about, and a long thin tail of low scores would squeeze the rest.
    private static ChartPoint[] Points(IReadOnlyList<StrategyRow> table, Func<StrategyRow, double?> y)
    {
        var rows = table.Where((row, i) => row.AcceptanceRate >= TailShare && i + 1 < table.Count
            && table[i + 1].AcceptanceRate <= 1 - TailShare).ToArray();
        return [.. rows.Where((_, i) => i % ((rows.Length / MaxPoints) + 1) == 0).Select(row => new ChartPoint(row.Cutoff, y(row) ?? 0))];
    }
}

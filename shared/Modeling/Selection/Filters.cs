using Scoreline.Contracts;
using Scoreline.Modeling.Analysis;
using Scoreline.Modeling.Binning;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Cards;
using Scoreline.Models.Files;
using Scoreline.Statistics.Stability;
using static System.FormattableString;

namespace Scoreline.Modeling.Selection;

/// <summary>Drops characteristics for what they are alone, then for what they share with stronger ones.</summary>
internal static class Filters
{
    private const int Periods = 4;

    public static List<DroppedColumn> Apply(FitContext context, SelectionOptions options)
    {
        var (kept, dropped) = (new List<Characteristic>(), new List<DroppedColumn>());
        var periods = options.MaxPsi is null ? null : PeriodOfRows(context);
        var dependence = options.MaxDependence is null ? null : new Dependence(context.Sample);
        foreach (var c in context.Characteristics.OrderByDescending(c => options.Forces(c.Name)).ThenByDescending(c => c.Iv))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (!options.Forces(c.Name)
                && (Alone(c, options) ?? Unstable(c, context, periods, options) ?? Dependent(c, kept, dependence, options)) is { } reason)
            {
                dropped.Add(new DroppedColumn(c.Name, reason));
            }
            else
            {
                kept.Add(c);
            }
        }

        return options.MaxVif is { } limit ? [.. dropped, .. Inflated(context with { Characteristics = kept }, limit)] : dropped;
    }

    private static string? Alone(Characteristic c, SelectionOptions options)
    {
        var missing = (c.Bins[^1].Goods + c.Bins[^1].Bads) / c.Bins.Sum(bin => bin.Goods + bin.Bads);
        var auc = Leaks.Ranking(c).Auc();
        return missing > options.MaxMissingShare ? Invariant($"its missing share, {missing:F3}, is above {options.MaxMissingShare}")
            : c.Iv < options.MinIv ? Invariant($"its IV, {c.Iv:F4}, is below {options.MinIv}")
            : auc < options.MinAuc ? Invariant($"its AUC, {auc:F4}, is below {options.MinAuc}")
            : null;
    }

    // Rows of one date stay together, so a period may be empty. Rows with no date are in period -1.
    private static int[] PeriodOfRows(FitContext context)
    {
        var dates = context.Sample.Table.Dates(context.Recipe.Sampling!.Date!);
        DateOnly[] sorted = [.. dates.OfType<DateOnly>().Order()];
        if (sorted.Length == 0 || sorted[0] == sorted[^1])
        {
            throw new InputException($"selection.maxPsi needs more than one date in '{context.Recipe.Sampling.Date}'.");
        }

        DateOnly[] starts = [.. Enumerable.Range(1, Periods - 1)
            .Select(k => sorted[(int)((long)k * sorted.Length / Periods)])
            .Where(date => date > sorted[0])];
        starts = starts.Length > 0 ? starts : [sorted.First(date => date > sorted[0])];
        return Array.ConvertAll(dates, date => date is null ? -1 : starts.Count(start => date >= start));
    }

    private static string? Unstable(Characteristic c, FitContext context, int[]? periods, SelectionOptions options)
    {
        if (periods is null)
        {
            return null;
        }

        double[][] counts = [.. Enumerable.Range(0, Periods).Select(_ => new double[c.Bins.Count + 1])];
        foreach (var (row, bin) in BinnedRows.Of(c, context.Sample.Table).Index().Where(pair => periods[pair.Index] >= 0))
        {
            counts[periods[row]][bin] += context.Sample.Weights[row];
        }

        var psi = counts.Skip(1).Select(later => PopulationStability.Index(counts[0], later)).Max();
        return psi > options.MaxPsi ? Invariant($"it is unstable over time: its PSI, {psi:F3}, is above {options.MaxPsi}") : null;
    }

    private static string? Dependent(Characteristic c, List<Characteristic> stronger, Dependence? dependence, SelectionOptions options)
    {
        if (dependence is null || stronger.Count == 0)
        {
            return null;
        }

        var (other, strength) = stronger.Select(each => (each.Name, Strength: dependence.Strength(c, each))).MaxBy(pair => pair.Strength);
        return strength > options.MaxDependence
            ? Invariant($"its dependence on '{other}', {strength:F3}, is above {options.MaxDependence}")
            : null;
    }

    private static List<DroppedColumn> Inflated(FitContext context, double limit)
    {
        var design = Design.Build(context, Coding.Woe);
        return Inflation.Limit(design, GlmProblem.Of(design.Columns, context.Sample), limit).Dropped;
    }
}

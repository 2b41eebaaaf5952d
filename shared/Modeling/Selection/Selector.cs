using Scoreline.Contracts;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Files;
using static System.FormattableString;

namespace Scoreline.Modeling.Selection;

/// <summary>The characteristics that go on to be fitted, and the reason for leaving out each of the others.</summary>
internal sealed record Selected(FitContext Context, IReadOnlyList<DroppedColumn> Dropped, SelectionRecord? Record);

internal static class Selector
{
    /// <exception cref="InputException">Nothing is left.</exception>
    public static Selected Select(FitContext context)
    {
        if (context.Recipe.Selection is not { } options)
        {
            return new Selected(context, [], null);
        }

        var filtered = Filters.Apply(context, options);
        context = Without(context, filtered);
        if (options.Method == SelectionMethod.None && !(context.Characteristics.Count > options.MaxCharacteristics))
        {
            return new Selected(context, filtered, null);
        }

        var candidates = Candidates.Of(context, options);
        var (dropped, record) = options.Method == SelectionMethod.Lasso
            ? Lasso(candidates, options, context)
            : new Stepwise(candidates, options, context.Cancellation).Run();
        return new Selected(Without(context, dropped), [.. filtered, .. dropped], record);
    }

    private static FitContext Without(FitContext context, IReadOnlyList<DroppedColumn> dropped) =>
        dropped.Count < context.Characteristics.Count
            ? context with
            {
                Characteristics = [.. context.Characteristics.ExceptBy(dropped.Select(column => column.Name), c => c.Name)],
            }
            : throw new InputException("Selection dropped every characteristic "
                + $"('{dropped[^1].Name}': {dropped[^1].Reason}). Loosen it.");

    // Takes the strongest penalty that cross-validates within a standard error of the best, as the sparser model is as good.
    private static (IReadOnlyList<DroppedColumn>, SelectionRecord) Lasso(
        Candidates candidates, SelectionOptions options, FitContext context)
    {
        var free = candidates.All.Where(c => c.Forced).SelectMany(c => c.Regressors).ToHashSet();
        var path = new ElasticNet(candidates.Problem, 1, free, context.Cancellation).Path(context.Recipe.Seed, candidates.Relearn);
        var best = path.MinBy(step => step.Point.Deviance).Point;
        var chosen = path.First(step => step.Point.Deviance <= best.Deviance + best.StandardError);
        var live = candidates.All.Where(c => IsLive(c, chosen.Coefficients)).ToArray();
        var kept = live.OrderByDescending(c => c.Forced)
            .ThenBy(c => path.TakeWhile(step => !IsLive(c, step.Coefficients)).Count())
            .ThenByDescending(c => c.Regressors.Sum(j => Math.Abs(chosen.Coefficients[j + 1]) * candidates.Problem.Moments[j].Deviation))
            .Take(options.MaxCharacteristics ?? int.MaxValue);
        return (
            [
                .. candidates.All.Except(kept).Select(c => new DroppedColumn(c.Name, live.Contains(c)
                    ? $"beyond the cap of {options.MaxCharacteristics} characteristics"
                    : Invariant($"the LASSO leaves it out at the cross-validated strength, {chosen.Point.Strength:G3}"))),
            ],
            new SelectionRecord([], new PenaltyRecord(chosen.Point.Strength, 1, [.. path.Select(step => step.Point)])));
    }

    private static bool IsLive(Candidate candidate, double[] coefficients) =>
        candidate.Forced || candidate.Regressors.Any(j => coefficients[j + 1] != 0);
}

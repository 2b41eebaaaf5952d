using Scoreline.Contracts;
using Scoreline.Models.Files;

namespace Scoreline.Modeling.Sampling;

/// <summary>Estimates a recipe's performance by developing it afresh on one part of the rows and measuring it on the rest.</summary>
internal static class Resampler
{
    /// <exception cref="InputException">A fold would lack goods or bads.</exception>
    public static IEnumerable<(Cohort Train, Cohort Test)> Folds(Cohort rows, int folds, int seed)
    {
        var bads = rows.Loans.Bad.Count(bad => bad);
        return Math.Min(bads, rows.Loans.Count - bads) is var fewest && fewest >= folds
            ? Enumerable.Range(0, folds)
                .Select(k => rows.Divide(bad => Array.ConvertAll(Strata.Folds(bad, folds, new Random(seed)), fold => fold == k)))
            : throw new InputException(
                $"{folds} folds need at least {folds} training rows of each outcome, and the rarer has {fewest}. Use fewer folds.");
    }

    /// <summary>A row drawn twice has twice the weight, so that a family's own folds cannot put it on both sides.</summary>
    public static IEnumerable<(Cohort Train, Cohort Test)> Bootstraps(Cohort rows, int count, int seed)
    {
        var random = new Random(seed);
        return Enumerable.Range(0, count).Select(_ =>
        {
            var times = Strata.Bootstrap(rows.Loans.Bad, random);
            var weighted = rows.Loans with { Weights = [.. rows.Loans.Weights.Select((weight, row) => weight * times[row])] };
            var leftOut = new Cohort(rows.Loans.Where(row => times[row] == 0), null);
            return (Train: rows with { Loans = weighted.Where(row => times[row] > 0) }, Test: leftOut);
        }).Where(parts => parts.Test.Loans.HasBoth());
    }

    public static ResamplingEstimate Summarise(IReadOnlyList<Performance> repeats)
    {
        if (repeats.Count < 2)
        {
            throw new InputException("Too few bootstrap samples left out both a good and a bad. Use more rows, or more bootstraps.");
        }

        var auc = repeats.Average(repeat => repeat.Auc);
        var deviation = Math.Sqrt(repeats.Sum(repeat => (repeat.Auc - auc) * (repeat.Auc - auc)) / (repeats.Count - 1));
        return new ResamplingEstimate(auc, deviation, (2 * auc) - 1, repeats.Average(repeat => repeat.Ks), repeats);
    }
}

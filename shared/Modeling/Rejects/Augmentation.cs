using Scoreline.Contracts;
using Scoreline.Modeling.Preparation;
using Scoreline.Modeling.Regression;
using Scoreline.Modeling.Sampling;
using static System.FormattableString;

namespace Scoreline.Modeling.Rejects;

/// <summary>Weights each loan by P(accepted) / P(accepted | its values), so that the loans resemble all the applicants.</summary>
internal static class Augmentation
{
    private const int MaxCategories = 100;

    // A loan that was all but certain to be declined would otherwise outweigh hundreds of others.
    private const double MinChance = 0.02;

    /// <param name="applicants">The loans and then the rejects, with rejected as the bad outcome.</param>
    /// <exception cref="InputException">The column has too many values.</exception>
    public static (Sample Loans, string? Warning) ByCategory(Sample loans, Sample applicants, string category)
    {
        var column = applicants.Table[category];
        var groups = Enumerable.Range(0, applicants.Count).ToLookup(row => column.TextAt(row) ?? "");
        if (groups.Count > MaxCategories)
        {
            throw new InputException(
                $"rejects.category '{category}' has over {MaxCategories} values. Name a coarser column, or remove it.");
        }

        var chances = new double[applicants.Count];
        foreach (var group in groups)
        {
            var chance = WeightOf(applicants, group.Where(row => !applicants.Bad[row])) / WeightOf(applicants, group);
            group.ToList().ForEach(row => chances[row] = chance);
        }

        return Reweight(loans, applicants, chances);
    }

    /// <param name="acceptance">Accepted on its regressors, over <paramref name="applicants"/>.</param>
    public static (Sample Loans, string? Warning) ByModel(
        Sample loans, Sample applicants, GlmProblem acceptance, CancellationToken cancellation)
    {
        var fit = Glm.Fit(acceptance, new GlmOptions { Ridge = Estimate.WeakRidge(acceptance) }, cancellation);
        Estimate.RequireConverged(fit);
        return Reweight(loans, applicants, Array.ConvertAll(fit.Index(), index => 1 / (1 + Math.Exp(-index))));
    }

    private static double WeightOf(Sample sample, IEnumerable<int> rows) => rows.Sum(row => sample.Weights[row]);

    private static (Sample, string?) Reweight(Sample loans, Sample applicants, double[] chances)
    {
        var (accepted, rejects) = (1 - applicants.BadRate(), Strata.Rows(applicants.Count, row => applicants.Bad[row]));
        var unlike = WeightOf(applicants, rejects.Where(row => chances[row] < MinChance)) / WeightOf(applicants, rejects);
        return (
            loans with { Weights = [.. loans.Weights.Select((weight, row) => weight * accepted / Math.Max(chances[row], MinChance))] },
            unlike < 0.01
                ? null
                : Invariant($"{100 * unlike:F0}% of the rejects had under a 2% chance of acceptance, so no loan stands for them."));
    }
}

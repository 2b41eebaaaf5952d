using Scoreline.Contracts;

namespace Scoreline.Modeling.Regression;

/// <summary>A fit that can be relied on, with a warning for everything that had to be done to get it.</summary>
/// <param name="Kept">The original index of each regressor in <paramref name="Fit"/>.</param>
/// <param name="Restrained">The regressors of <paramref name="Fit"/> that would be infinite but for a weak penalty.</param>
internal sealed record Estimate(GlmFit Fit, int[] Kept, IReadOnlySet<int> Restrained, IReadOnlyList<string> Warnings)
{
    private const int MaxNamed = 4;
    private const int MaxRounds = 10;
    private const double WorryingInflation = 100;

    // A normal prior with this standard deviation on the change in the index across a regressor's range.
    private const double PriorDeviation = 2.5;

    /// <summary>Fits by maximum likelihood, leaving out collinear regressors and restraining those that separate a few rows.</summary>
    /// <exception cref="InputException">The data is completely separated, or the fit does not converge.</exception>
    public static Estimate Of(GlmProblem problem, GlmOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new GlmOptions();
        var fit = Glm.Fit(problem, options, cancellation);
        int[] kept = [.. Enumerable.Range(0, problem.X.Count).Except(fit.Aliased)];
        List<string> warnings = [.. fit.Aliased.Select(j => Collinear(fit, j, kept))];
        var (reduced, restrained) = (problem.Keep(kept), new HashSet<int>());
        if (fit.Aliased.Count > 0)
        {
            fit = Glm.Fit(reduced, options with { Start = null }, cancellation);
        }

        for (var round = 0; fit.Status == GlmStatus.Separated && round < MaxRounds; round++)
        {
            RefuseCompleteSeparation(fit);
            restrained.UnionWith(fit.Diverging);
            double[] ridge = [.. WeakRidge(reduced).Select((strength, j) => restrained.Contains(j) ? strength : 0)];
            fit = Glm.Fit(reduced, options with { Start = null, Ridge = ridge }, cancellation);
        }

        RequireConverged(fit);
        if (restrained.Count > 0)
        {
            warnings.Add($"Quasi-complete separation: the rows marked out by {Names(reduced, restrained.Order())} are all good or all bad, "
                + "so a weak penalty holds those coefficients finite and they have no tests. Use WoE inputs, or set regression.penalty.");
        }

        return new Estimate(fit, kept, restrained, [.. warnings, .. NearlyCollinear(fit)]);
    }

    /// <summary>A ridge too weak to matter, except that it keeps every coefficient finite.</summary>
    public static double[] WeakRidge(GlmProblem problem)
    {
        var weight = problem.Weights.Sum() / problem.Weights.Count(w => w > 0);
        return [.. problem.Moments.Select(moments => weight * Math.Pow(moments.Range / PriorDeviation, 2))];
    }

    /// <exception cref="InputException">The fit is no estimate.</exception>
    public static void RequireConverged(GlmFit fit)
    {
        if (fit.Status != GlmStatus.Converged)
        {
            RefuseCompleteSeparation(fit);
            throw new InputException(
                $"The regression did not converge in {fit.Iterations} iterations: "
                + $"{Names(fit.Problem, fit.Diverging.DefaultIfEmpty())} kept moving. "
                + "Exclude or winsorise the columns, or set regression.penalty.");
        }
    }

    private static string Names(GlmProblem problem, IEnumerable<int> regressors)
    {
        string[] names = [.. regressors.Select(j => $"'{problem.X[j].Name}'")];
        return string.Join(", ", names.Take(MaxNamed)) + (names.Length > MaxNamed ? $" and {names.Length - MaxNamed} more" : "");
    }

    /// <summary>The intercept, then a coefficient for each of the original regressors.</summary>
    public double[] Coefficients(int regressors) =>
    [
        Fit.Coefficients[0],
        .. Enumerable.Range(0, regressors).Select(j => Array.IndexOf(Kept, j) is >= 0 and var at ? Fit.Coefficients[at + 1] : 0),
    ];

    private static void RefuseCompleteSeparation(GlmFit fit)
    {
        if (fit.Deviance < 1e-6 * fit.Problem.Weights.Sum())
        {
            throw new InputException(
                $"Complete separation: {Names(fit.Problem, fit.Diverging)} can tell every good from every bad, so no estimate exists. "
                + "Exclude any column that gives the outcome away, or use fewer columns.");
        }
    }

    private static string Collinear(GlmFit fit, int regressor, int[] kept) =>
        $"Collinearity: '{fit.Problem.X[regressor].Name}' " + (fit.Problem.Moments[regressor].Range == 0
            ? "is constant, and was left out."
            : $"follows exactly from {Names(fit.Problem, new Quadratic(fit).Explainers(regressor, kept))}, and was left out.");

    private static IEnumerable<string> NearlyCollinear(GlmFit fit)
    {
        int[] all = [.. Enumerable.Range(0, fit.Problem.X.Count)];
        var inflations = new Quadratic(fit).Solve(all).Inflations;
        int[] inflated = [.. all.Where(j => inflations[j] > WorryingInflation)];
        return inflated.Length == 0
            ? []
            : [$"Near collinearity: {Names(fit.Problem, inflated)} have variance inflation over 100, "
                + "so their separate effects are unreliable."];
    }
}

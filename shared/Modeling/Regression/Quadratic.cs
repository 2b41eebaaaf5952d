namespace Scoreline.Modeling.Regression;

/// <summary>
/// Newton's picture of the deviance about a point. It tells what any subset of regressors would fit, without reading a row.
/// </summary>
internal sealed class Quadratic(GlmProblem problem, double[] coefficients, Expansion at)
{
    private readonly double[] pull = Pull(problem.Centred(coefficients), at);

    public Quadratic(GlmFit fit)
        : this(fit.Problem, fit.Coefficients, fit.Expansion)
    {
    }

    /// <summary>How far the deviance falls with these regressors, from a level that is the same for every subset.</summary>
    public double Gain(IReadOnlyList<int> regressors) => Factor(regressors).InverseForm(Pick(pull, regressors));

    /// <summary>The intercept and coefficients of these regressors alone, with each one's variance and variance inflation.</summary>
    public (double[] Coefficients, double[] Variances, double[] Inflations) Solve(IReadOnlyList<int> regressors)
    {
        var factor = Factor(regressors);
        var (solution, inverse, information) = (factor.Solve(Pick(pull, regressors)), factor.Inverse(), at.Information);
        solution[0] -= problem.Keep(regressors).MeanEffect(solution);
        double[] variances = [.. regressors.Select((_, i) => factor.LeftOut[i + 1] ? double.PositiveInfinity : inverse[i + 1][i + 1])];
        var spreads = regressors.Select(
            j => information[j + 1][j + 1] - (information[0][j + 1] * information[0][j + 1] / information[0][0]));
        return (solution, variances,
            [.. variances.Zip(spreads, (variance, spread) => spread > 0 ? variance * spread : double.PositiveInfinity)]);
    }

    /// <summary>The regressors among <paramref name="others"/> that do most to explain one, closest first.</summary>
    public IEnumerable<int> Explainers(int regressor, IReadOnlyList<int> others)
    {
        var slopes = Factor(others).Solve(Pick(at.Information[regressor + 1], others));
        return others.Select((j, i) => (Regressor: j, Size: Math.Abs(slopes[i + 1]) * problem.Moments[j].Deviation))
            .Where(other => other.Size > 0.1 * problem.Moments[regressor].Deviation)
            .OrderByDescending(other => other.Size)
            .Select(other => other.Regressor);
    }

    private static double[] Pull(double[] centred, Expansion at) =>
        [.. at.Gradient.Select((slope, j) => slope + Kernels.Dot(at.Information[j], centred, centred.Length))];

    private static double[] Pick(double[] row, IReadOnlyList<int> regressors) => [row[0], .. regressors.Select(j => row[j + 1])];

    private Cholesky Factor(IReadOnlyList<int> regressors) =>
        new([Pick(at.Information[0], regressors), .. regressors.Select(j => Pick(at.Information[j + 1], regressors))]);
}

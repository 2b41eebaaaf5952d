using Scoreline.Modeling.Sampling;
using Scoreline.Models.Files;

namespace Scoreline.Modeling.Regression;

/// <summary>
/// Minimises deviance / (2 × total weight) + strength × Σ (share × |b| + (1 - share) × b² / 2) over the coefficients b
/// of the standardised regressors, as glmnet does. Those in <paramref name="free"/> are not penalised.
/// </summary>
internal sealed class ElasticNet(GlmProblem problem, double lassoShare, IReadOnlySet<int> free, CancellationToken cancellation)
{
    private const int Folds = 5;
    private const int PathLength = 40;
    private const double PathDepth = 1e-4;
    private const double PathTolerance = 1e-3;

    // The path ends once cross-validation has not improved for this many strengths.
    private const int Patience = 6;

    public GlmFit Fit(double strength) => Fit(problem, strength, new GlmOptions());

    /// <summary>Falling strengths, from one that leaves nothing, each with its coefficients on all the rows.</summary>
    /// <param name="relearn">Remakes a fold's regressors from its own rows, where they were learned from the outcomes.</param>
    public IReadOnlyList<(PathPoint Point, double[] Coefficients)> Path(int seed, Func<GlmProblem, GlmProblem>? relearn = null)
    {
        var foldOf = Strata.Folds(Array.ConvertAll(problem.Y, y => y > 0.5), Folds, new Random(seed));
        GlmProblem[] parts =
        [
            .. Enumerable.Range(0, Folds)
                .Select(k => problem with { Weights = [.. problem.Weights.Select((w, i) => foldOf[i] == k ? 0 : w)] })
                .Select(fold => relearn?.Invoke(fold) ?? fold),
            problem,
        ];
        var path = new List<(PathPoint Point, double[] Coefficients)>();
        var (fits, strongest, best) = (new GlmFit?[parts.Length], Strongest(), 0);
        for (var step = 0; step < PathLength && step - best <= Patience; step++)
        {
            var strength = strongest * Math.Pow(PathDepth, (double)step / (PathLength - 1));
            var before = fits[^1]?.Coefficients;
            fits = [.. parts.Zip(fits, (part, last) =>
                Fit(part, strength, new GlmOptions { Start = last?.Coefficients, Tolerance = PathTolerance }))];
            double[] losses = [.. Enumerable.Range(0, Folds).Select(k => HeldOutDeviance(fits[k]!, foldOf, k)).Where(double.IsFinite)];
            var now = fits[^1]!.Coefficients;
            var error = Math.Sqrt(
                losses.Sum(loss => Math.Pow(loss - losses.Average(), 2)) / Math.Max(1, losses.Length - 1) / losses.Length);
            string[] entered = [.. problem.X.Where((_, j) => now[j + 1] != 0 && (before?[j + 1] ?? 0) == 0).Select(x => x.Name)];
            path.Add((new PathPoint(strength, now.Skip(1).Count(b => b != 0), losses.Average(), error, entered), now));
            best = path[step].Point.Deviance < path[best].Point.Deviance ? step : best;
        }

        return path;
    }

    /// <summary>The trace of the hat matrix: one for each coefficient that is not zero, less what the ridge takes away.</summary>
    public double Parameters(GlmFit fit, double strength)
    {
        var (inverse, ridge) = (fit.Factor.Inverse(), Penalties(problem, strength * (1 - lassoShare), 2));
        return 1 + ridge.Select((penalty, j) => fit.Factor.LeftOut[j + 1] ? 0 : 1 - (penalty * inverse[j + 1][j + 1])).Sum();
    }

    private GlmFit Fit(GlmProblem part, double strength, GlmOptions options) => Glm.Fit(
        part,
        options with
        {
            Ridge = Penalties(part, strength * (1 - lassoShare), 2),
            Lasso = lassoShare > 0 ? Penalties(part, strength * lassoShare, 1) : null,
        },
        cancellation);

    private double[] Penalties(GlmProblem part, double strength, int power)
    {
        var scale = strength * part.Weights.Sum();
        return [.. part.Moments.Select((moments, j) => free.Contains(j) ? 0 : scale * Math.Pow(moments.Deviation, power))];
    }

    // A ridge never reaches zero, so its path starts where a mostly-ridge net would.
    private double Strongest()
    {
        var gradient = Fit(problem, 1e9, new GlmOptions()).Expansion.Gradient;
        var pulls = problem.Moments.Select((moments, j) => moments.Deviation > 0 ? Math.Abs(gradient[j + 1]) / moments.Deviation : 0);
        return Math.Max(1e-6, pulls.Max() * (1 + 1e-6) / problem.Weights.Sum()) / Math.Max(lassoShare, 0.02);
    }

    private double HeldOutDeviance(GlmFit fit, int[] foldOf, int fold)
    {
        var index = fit.Index();
        double deviance = 0, total = 0;
        for (var i = 0; i < index.Length; i++)
        {
            if (foldOf[i] == fold)
            {
                deviance += problem.Weights[i] * RowLoss.At(problem.Link, index[i], problem.Y[i]).Deviance;
                total += problem.Weights[i];
            }
        }

        return deviance / total;
    }
}

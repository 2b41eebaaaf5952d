using MathNet.Numerics.Distributions;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Regression;

/// <summary>
/// Minimises deviance / 2 + Σ ridge × b² / 2 + Σ lasso × |b| by Newton's method (Fisher scoring, for the probit), halving
/// any step that goes uphill. Under a LASSO, each step is found by coordinate descent on Newton's quadratic.
/// </summary>
internal static class Glm
{
    private const int MaxHalvings = 30;
    private const int MaxSweeps = 5000;

    // Under separation the objective goes flat while the steps stay long. At an optimum both vanish.
    private const double FlatGain = 1e-10;
    private const double LongStep = 0.02;
    private const int FlatStepsToSeparation = 3;
    private const int FlatStepsToNoise = 12;

    public static GlmFit Fit(GlmProblem problem, GlmOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new GlmOptions();
        double[] ridge = [0, .. options.Ridge ?? new double[problem.X.Count]], lasso = [0, .. options.Lasso ?? new double[problem.X.Count]];
        double[] ranges = [1, .. problem.Moments.Select(moments => moments.Range)];
        var (total, beta, step) = (problem.Weights.Sum(), Start(problem, options.Start), new double[ranges.Length]);
        var at = problem.Expand(beta, cancellation);
        var aliased = options.Lasso is null ? new Cholesky(WithRidge(at, ridge)).LeftOut : Array.ConvertAll(ranges, range => range == 0);
        if (beta.Where((_, j) => aliased[j]).Any(b => b != 0))
        {
            return Fit(problem, options with { Start = null }, cancellation);
        }

        for (int iteration = 1, flat = 0; ; iteration++)
        {
            var information = WithRidge(at, ridge);
            var factor = new Cholesky(information, options.Lasso is null ? aliased : [.. beta.Select((b, j) => b == 0 && j > 0)], 1e-14);
            var collapsed = options.Lasso is null && !factor.LeftOut.SequenceEqual(aliased);
            double[] gradient = [.. at.Gradient.Select((g, j) => g - (ridge[j] * beta[j]))];
            if (!collapsed)
            {
                step = options.Lasso is null ? factor.Solve(gradient) : Descend(information, gradient, beta, lasso, options.Tolerance);
            }

            double[] moves = [.. step.Select((s, j) => Math.Abs(s) * ranges[j])];
            var gain = step.Select((s, j) => s * Kernels.Dot(information[j], step, step.Length)).Sum();
            flat = gain < FlatGain * total ? flat + 1 : 0;
            GlmStatus? status = collapsed || (flat >= FlatStepsToSeparation && moves.Max() > LongStep) ? GlmStatus.Separated
                : moves.Max() < options.Tolerance || flat >= FlatStepsToNoise ? GlmStatus.Converged
                : iteration >= options.MaxIterations ? GlmStatus.NotConverged
                : null;
            if (status is null && Advance(problem, beta, at, step, ridge, lasso, cancellation) is { } next)
            {
                (beta, at) = next;
                continue;
            }

            status ??= flat > 0 ? GlmStatus.Converged : GlmStatus.NotConverged;
            var regressors = Enumerable.Range(0, problem.X.Count);
            return new GlmFit(problem, [beta[0] - problem.MeanEffect(beta), .. beta[1..]], at, factor, status.Value, iteration)
            {
                Aliased = [.. regressors.Where(j => aliased[j + 1])],
                Diverging = status == GlmStatus.Converged
                    ? []
                    : [.. regressors.Where(j => moves[j + 1] >= moves.Max() / 100).OrderByDescending(j => moves[j + 1])],
            };
        }
    }

    private static double[] Start(GlmProblem problem, double[]? start)
    {
        if (start is not null)
        {
            return problem.Centred(start);
        }

        var mean = Kernels.Dot(problem.Y, problem.Weights, problem.Y.Length) / problem.Weights.Sum();
        var rate = Math.Clamp(mean, 1e-9, 1 - 1e-9);
        var intercept = problem.Link switch
        {
            Link.Logit => Math.Log(rate / (1 - rate)),
            Link.Probit => Normal.InvCDF(0, 1, rate),
            _ => mean,
        };
        return [intercept, .. new double[problem.X.Count]];
    }

    private static double[][] WithRidge(Expansion at, double[] ridge) =>
        [.. at.Information.Select((row, j) => (double[])[.. row[..j], row[j] + ridge[j], .. row[(j + 1)..]])];

    private static (double[] Beta, Expansion At)? Advance(
        GlmProblem problem, double[] beta, Expansion at, double[] step, double[] ridge, double[] lasso, CancellationToken cancellation)
    {
        // The allowance is for rounding, which hides the gain of the last steps.
        var ceiling = Objective(beta, at) * (1 + 1e-12);
        for (var halvings = 0; halvings < MaxHalvings; halvings++)
        {
            double[] trial = [.. beta.Select((b, j) => b + Math.ScaleB(step[j], -halvings))];
            var there = problem.Expand(trial, cancellation);
            if (Objective(trial, there) <= ceiling)
            {
                return (trial, there);
            }
        }

        return null;

        double Objective(double[] b, Expansion e) =>
            (e.Deviance / 2) + b.Select((v, j) => (ridge[j] * v * v / 2) + (lasso[j] * Math.Abs(v))).Sum();
    }

    private static double[] Descend(double[][] information, double[] gradient, double[] beta, double[] lasso, double tolerance)
    {
        double[] next = [.. beta], slope = [.. gradient];
        for (var sweep = 0; sweep < MaxSweeps; sweep++)
        {
            double largest = 0;
            for (var j = 0; j < next.Length; j++)
            {
                var curvature = information[j][j];
                var pull = slope[j] + (curvature * next[j]);
                var value = curvature > 0 && Math.Abs(pull) > lasso[j] ? (pull - Math.CopySign(lasso[j], pull)) / curvature : 0;
                var change = value - next[j];
                if (change != 0)
                {
                    Kernels.AddScaled(slope, information[j], -change);
                    (next[j], largest) = (value, Math.Max(largest, change * change * curvature));
                }
            }

            if (largest <= tolerance * tolerance * information[0][0] / 1e4)
            {
                break;
            }
        }

        return [.. next.Select((value, j) => value - beta[j])];
    }
}

using MathNet.Numerics.Integration;
using Scoreline.Contracts;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Rejects;

/// <summary>
/// A probit of bad, seen only where a probit of acceptance is positive, with correlation ρ between their errors. It is fitted by
/// maximum likelihood, with the outer product of the rows' gradients for curvature (Berndt, Hall, Hall and Hausman's method).
/// </summary>
/// <param name="outcome">Bad on its regressors over all applicants, with zero weight on the rejects.</param>
/// <param name="acceptance">Accepted on its regressors, over the same rows.</param>
internal sealed class BivariateProbit(GlmProblem outcome, GlmProblem acceptance, CancellationToken cancellation)
{
    private const int MaxIterations = 300;
    private const int MaxHalvings = 20;
    private const double MaxCorrelation = 0.97;
    private const double Tiny = 1e-14;

    private static readonly GaussLegendreRule Rule = new(0, 1, 24);
    private static readonly double[] Nodes = Rule.Abscissas, NodeWeights = Rule.Weights;

    private readonly int rows = acceptance.Y.Length, split = outcome.X.Count + 1;

    // The parameters are the outcome's coefficients, then acceptance's, then atanh ρ. Hard cut-offs would make some infinite.
    private readonly double[] ridge = [0, .. Estimate.WeakRidge(outcome), 0, .. Estimate.WeakRidge(acceptance), 0];

    /// <summary>P(X ≤ a, Y ≤ b) for standard normals with correlation ρ, by integrating Plackett's identity.</summary>
    public static double Cdf(double a, double b, double rho)
    {
        double arc = Math.Asin(rho), sum = 0;
        for (var i = 0; i < Nodes.Length; i++)
        {
            var sine = Math.Sin(arc * Nodes[i]);
            sum += NodeWeights[i] * Math.Exp(-((a * a) + (b * b) - (2 * a * b * sine)) / (2 * (1 - (sine * sine))));
        }

        return (Gaussian.Cdf(a) * Gaussian.Cdf(b)) + (arc * sum / (2 * Math.PI));
    }

    /// <returns>The correlation with its standard error, and each row's chance of bad had it been rejected.</returns>
    /// <exception cref="InputException">The data cannot settle the correlation.</exception>
    public (double Correlation, double StandardError, double[] PdsIfRejected) Fit()
    {
        double[] theta = [.. Separately(outcome), .. Separately(acceptance), 0];
        var at = Evaluate(theta);
        for (var iteration = 0; iteration < MaxIterations && Math.Abs(Math.Tanh(theta[^1])) < MaxCorrelation; iteration++)
        {
            var (gradient, curvature) = Slope(theta, at);
            var step = curvature.Solve(gradient);
            var settled = Kernels.Dot(step, gradient, step.Length) < 1e-9 * acceptance.Weights.Sum();
            if (settled || Climb(theta, at, step) is not { } next)
            {
                return Result(theta, curvature);
            }

            (theta, at) = next;
        }

        throw new InputException("The bivariate probit did not converge: the data cannot settle how acceptance and outcome are correlated. "
            + "Name a column that swayed acceptance alone in rejects.instruments, or use another method.");
    }

    // Halves the step until it goes uphill.
    private (double[] Theta, Point At)? Climb(double[] theta, Point at, double[] step)
    {
        for (var halvings = 0; halvings < MaxHalvings; halvings++)
        {
            double[] trial = [.. theta.Select((value, j) => value + Math.ScaleB(step[j], -halvings))];
            var there = Evaluate(trial);
            if (there.Objective > at.Objective)
            {
                return (trial, there);
            }
        }

        return null;
    }

    private (double, double, double[]) Result(double[] theta, Cholesky curvature)
    {
        var (rho, (risks, leanings)) = (Math.Tanh(theta[^1]), Indices(theta));
        var pds = risks.Zip(leanings, (risk, leaning) => Gaussian.Cdf(-leaning) is > 1e-8 and var rejected
            ? Math.Clamp(Cdf(risk, -leaning, -rho) / rejected, 0, 1)
            : Gaussian.Cdf((risk - (rho * leaning)) / Math.Sqrt(1 - (rho * rho))));
        return (rho, (1 - (rho * rho)) * Math.Sqrt(curvature.Inverse()[^1][^1]), [.. pds]);
    }

    private double[] Separately(GlmProblem problem) =>
        Glm.Fit(
            problem with { Link = Link.Probit },
            new GlmOptions { Ridge = Estimate.WeakRidge(problem), Tolerance = 1e-4 },
            cancellation).Coefficients;

    private (double[] Risks, double[] Leanings) Indices(double[] theta) =>
        (Regressor.Combine(outcome.X, theta[..split], rows), Regressor.Combine(acceptance.X, theta[split..^1], rows));

    private Point Evaluate(double[] theta)
    {
        var (rho, (risks, leanings)) = (Math.Clamp(Math.Tanh(theta[^1]), -0.99, 0.99), Indices(theta));
        var (root, logs) = (Math.Sqrt(1 - (rho * rho)), new double[rows]);
        double[] byRisk = new double[rows], byLeaning = new double[rows], byRho = new double[rows];
        Parallel.For(0, rows, new ParallelOptions { CancellationToken = cancellation }, i =>
        {
            if (acceptance.Y[i] == 0)
            {
                var rejected = RowLoss.At(Link.Probit, leanings[i], 0);
                (logs[i], byLeaning[i]) = (-rejected.Deviance / 2, rejected.Slope);
                return;
            }

            var sign = (2 * outcome.Y[i]) - 1;
            var (a, b, r) = (sign * risks[i], leanings[i], sign * rho);
            var chance = Math.Max(Cdf(a, b, r), Tiny);
            logs[i] = Math.Log(chance);
            byRisk[i] = sign * Gaussian.Density(a) * Gaussian.Cdf((b - (r * a)) / root) / chance;
            byLeaning[i] = Gaussian.Density(b) * Gaussian.Cdf((a - (r * b)) / root) / chance;
            byRho[i] = sign * Gaussian.Density(a) * Gaussian.Density((b - (r * a)) / root) * root / chance;
        });
        var objective = Kernels.Dot(logs, acceptance.Weights, rows) - theta.Select((value, j) => ridge[j] * value * value / 2).Sum();
        return new Point(objective, Regressor.Of("", byRisk), Regressor.Of("", byLeaning), Regressor.Of("", byRho));
    }

    // Least squares of 1 on the rows' gradients gathers both sums that a step needs.
    private (double[] Gradient, Cholesky Curvature) Slope(double[] theta, Point at)
    {
        Regressor[] scores =
            [at.ByRisk, .. outcome.X.Select(at.ByRisk.Times), at.ByLeaning, .. acceptance.X.Select(at.ByLeaning.Times), at.ByRho];
        var sums = new GlmProblem(scores, [.. Enumerable.Repeat(1.0, rows)], acceptance.Weights, Link.Identity, new Moments[scores.Length])
            .Expand(new double[scores.Length + 1], cancellation);
        double[][] curvature =
            [.. ridge.Select((penalty, j) => (double[])[.. sums.Information[j + 1][1..(j + 1)], sums.Information[j + 1][j + 1] + penalty])];
        return ([.. ridge.Select((penalty, j) => sums.Gradient[j + 1] - (penalty * theta[j]))], new Cholesky(curvature));
    }

    private sealed record Point(double Objective, Regressor ByRisk, Regressor ByLeaning, Regressor ByRho);
}

using Scoreline.Contracts;
using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Challengers.Linear;

/// <summary>A linear support vector machine, with goods and bads weighing the same in total.</summary>
internal static class SvmFamily
{
    private const int MaxIterations = 200;
    private const int MaxHalvings = 30;

    public static FittedModel Fit(FitContext context)
    {
        var options = context.Recipe.Svm ?? new();
        double[] costs = options.Cost is { } only ? [only] : [0.0001, 0.001, 0.01, 0.1, 1];
        var fit = LinearFit.Tune<double>(
            context, Cases.Scaled(options.Inputs), costs, cases => cost => Solve(cases.Balanced(), cost, context.Cancellation));
        var coefficients = Solve(fit.Cases.Balanced(), costs[fit.Choice.Best], context.Cancellation);
        return fit.ToModel(coefficients).With(
            Findings.Figures(
                "margin",
                "The margin",
                ("Cost", costs[fit.Choice.Best]),
                ("Width, in standard deviations", 2 / Math.Sqrt(coefficients.Skip(1).Sum(b => b * b))),
                ("Support vectors", Shortfalls(fit.Cases, coefficients).Count(shortfall => shortfall > 0))),
            fit.Choice.Describe("Cost", costs.Select(Findings.Text)));
    }

    /// <summary>
    /// Minimises |b|² / 2 + cost × Σ weight × max(0, 1 - y × index)² by the finite Newton method: each step is a ridge
    /// regression of y = ±1 on the rows inside the margin.
    /// </summary>
    public static double[] Solve(Cases cases, double cost, CancellationToken cancellation)
    {
        var (y, beta) = (Array.ConvertAll(cases.Bad, bad => bad ? 1.0 : -1), new double[cases.Width + 1]);
        var problem = new GlmProblem(cases.Regressors, y, cases.Weights, Link.Identity, new Moments[cases.Width]);
        var (shortfalls, objective) = At(beta);
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var inside = (problem with { Weights = [.. cases.Weights.Select((w, row) => shortfalls[row] > 0 ? w : 0)] })
                .Expand(beta, cancellation);
            for (var j = 1; j < beta.Length; j++)
            {
                inside.Information[j][j] += 0.5 / cost;
                inside.Gradient[j] -= 0.5 / cost * beta[j];
            }

            var step = new Cholesky(inside.Information, null, 1e-14).Solve(inside.Gradient);
            var (from, ceiling) = (beta, objective);
            for (var halvings = 0; halvings < MaxHalvings && objective >= ceiling; halvings++)
            {
                if (cost * Math.ScaleB(Kernels.Dot(step, inside.Gradient, step.Length), -halvings) <= 1e-10 * ceiling)
                {
                    return from;
                }

                beta = [.. from.Select((b, j) => b + Math.ScaleB(step[j], -halvings))];
                (shortfalls, objective) = At(beta);
            }
        }

        throw new InputException("The support vector machine did not converge. Lower svm.cost.");

        (double[] Shortfalls, double Objective) At(double[] b)
        {
            var each = Shortfalls(cases, b);
            return (each, (b.Skip(1).Sum(slope => slope * slope) / 2) + (cost * each.Select((s, row) => cases.Weights[row] * s * s).Sum()));
        }
    }

    private static double[] Shortfalls(Cases cases, double[] coefficients) =>
        [.. cases.Index(coefficients).Select((index, row) => Math.Max(0, cases.Bad[row] ? 1 - index : 1 + index))];
}

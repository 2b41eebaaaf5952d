using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Files;

namespace Scoreline.Modeling.Challengers.Linear;

/// <summary>Partial least squares regression of being bad on standardised terms.</summary>
internal static class PlsFamily
{
    private const int MostTried = 10;

    public static FittedModel Fit(FitContext context)
    {
        var options = context.Recipe.Pls ?? new();
        int[] counts = options.Components is { } only ? [only] : [.. Enumerable.Range(1, MostTried)];
        var fit = LinearFit.Tune<int>(context, Cases.Scaled(options.Inputs), counts, cases =>
        {
            var fold = Path(cases, counts[^1], context.Cancellation);
            return count => fold[Math.Min(count, fold.Count - 1)].Coefficients;
        });
        var path = Path(fit.Cases, counts[fit.Choice.Best], context.Cancellation);
        return fit.ToModel(path[^1].Coefficients).With(
            new FamilyFinding(
                "components",
                "Components kept",
                ["Component", "Share of the outcome's variance explained"],
                [.. path.Skip(1).Select((step, i) => Findings.Row(Findings.Text(i + 1), step.Explained))]),
            fit.Choice.Describe("Components", counts.Select(count => Findings.Text(count))));
    }

    /// <summary>
    /// The fit with no component, with one, and so on until nothing is left to explain. With one outcome, these are the
    /// steps of conjugate gradients on the normal equations.
    /// </summary>
    public static List<(double[] Coefficients, double Explained)> Path(Cases cases, int components, CancellationToken cancellation)
    {
        var (scatter, residual) = Scatter.Of(cases.Regressors, cases.Bad, cases.Weights, cancellation);
        var (rate, width) = (cases.WeightOf(true) / scatter.Weight, cases.Width);
        double[] slopes = new double[width], direction = [.. residual];
        List<(double[], double)> path = [(scatter.Through(rate, slopes), 0)];
        var left = Kernels.Dot(residual, residual, width);
        for (var floor = left * 1e-20; path.Count <= Math.Min(components, width) && left > floor;)
        {
            var image = Array.ConvertAll(scatter.Products, row => Kernels.Dot(row, direction, width));
            var step = left / Kernels.Dot(direction, image, width);
            Kernels.AddScaled(slopes, direction, step);
            Kernels.AddScaled(residual, image, -step);
            path.Add((scatter.Through(rate, slopes), step * left / (scatter.Weight * rate * (1 - rate))));
            var next = Kernels.Dot(residual, residual, width);
            (direction, left) = ([.. residual.Zip(direction, (r, d) => r + (next / left * d))], next);
        }

        return path;
    }
}

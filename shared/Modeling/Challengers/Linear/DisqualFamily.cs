using MathNet.Numerics.LinearAlgebra;
using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Cards;
using Scoreline.Models.Files;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Challengers.Linear;

/// <summary>An axis of a multiple correspondence analysis.</summary>
/// <param name="Number">Its place by inertia, from 1.</param>
/// <param name="Loadings">What each bin adds to a row's position, which has variance 1.</param>
/// <param name="Correlation">Of the position with being bad.</param>
internal sealed record Axis(int Number, double Inertia, double[] Loadings, double Correlation);

/// <summary>Saporta's method: a discriminant function on chosen axes of the bins' multiple correspondence analysis.</summary>
internal static class DisqualFamily
{
    private static readonly int[] Counts = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128];

    public static FittedModel Fit(FitContext context)
    {
        var most = context.Characteristics.Sum(c => c.Bins.Count - 1);
        int[] counts = context.Recipe.Disqual?.Components is { } only ? [only] : [.. Counts.TakeWhile(count => count < most), most];
        var fit = LinearFit.Tune<int>(context, Indicators, counts, cases =>
        {
            var fold = Analyse(cases, context.Cancellation);
            return count => Discriminant(fold.Scatter, fold.Axes.Take(count));
        });
        var (scatter, axes) = Analyse(fit.Cases, context.Cancellation);
        Axis[] kept = [.. axes.Take(counts[fit.Choice.Best])];
        return fit.ToModel(Discriminant(scatter, kept)).With(
            new FamilyFinding(
                "components",
                "Axes of the correspondence analysis that were kept",
                ["Axis", "Inertia", "Correlation with bad"],
                [.. kept.Select(axis => Findings.Row(Findings.Text(axis.Number), axis.Inertia, axis.Correlation))]),
            fit.Choice.Describe("Components", counts.Select(count => Findings.Text(count))));
    }

    /// <summary>The axes of a full set of indicators, in order of how far apart they set the centres of the goods and the bads.</summary>
    public static (Scatter Scatter, Axis[] Axes) Analyse(Cases cases, CancellationToken cancellation)
    {
        var (scatter, withBad) = Scatter.Of(cases.Regressors, cases.Bad, cases.Weights, cancellation);
        var (root, characteristics, rate) =
            (Array.ConvertAll(scatter.Mean, Math.Sqrt), scatter.Mean.Sum(), cases.WeightOf(true) / scatter.Weight);
        var burt = Matrix<double>.Build.Dense(cases.Width, cases.Width, (i, j) =>
            scatter.Products[i][j] / scatter.Weight / (root[i] * root[j]));
        var solved = burt.Evd(Symmetricity.Symmetric);
        var axes = solved.EigenValues.Select((value, k) => (Variance: value.Real, Column: k)).Reverse()
            .TakeWhile(axis => axis.Variance > 1e-8)
            .Select((axis, rank) =>
            {
                double[] loadings = [.. root.Select((r, j) => solved.EigenVectors[j, axis.Column] / r / Math.Sqrt(axis.Variance))];
                var correlation = Kernels.Dot(loadings, withBad, cases.Width) / scatter.Weight / Math.Sqrt(rate * (1 - rate));
                var sign = correlation < 0 ? -1 : 1;
                return new Axis(
                    rank + 1, axis.Variance / characteristics, [.. loadings.Select(loading => sign * loading)], sign * correlation);
            });
        return (scatter, [.. axes.OrderByDescending(axis => axis.Inertia * axis.Correlation * axis.Correlation)]);
    }

    // The axes are uncorrelated, so Fisher's function weighs each by its own correlation.
    private static double[] Discriminant(Scatter scatter, IEnumerable<Axis> axes)
    {
        var slopes = new double[scatter.Mean.Length];
        foreach (var axis in axes)
        {
            Kernels.AddScaled(slopes, axis.Loadings, axis.Correlation);
        }

        return scatter.Through(0, slopes);
    }

    private static Design Indicators(FitContext context) => Design.Of(context, context.Characteristics.SelectMany(Indicators));

    private static IEnumerable<Factor> Indicators(Characteristic c)
    {
        double[] counts = [.. c.Bins.Select(bin => bin.Goods + bin.Bads)];
        return Enumerable.Range(0, counts.Length).Where(bin => counts[bin] > 0 && counts[bin] < counts.Sum())
            .Select(bin => Codings.Indicator(c, counts, bin));
    }
}

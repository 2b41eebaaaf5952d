using MathNet.Numerics.Statistics;
using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Files;

namespace Scoreline.Modeling.Challengers.Linear;

/// <summary>Fisher's linear discriminant: goods and bads are normal, with one covariance between them.</summary>
internal static class LdaFamily
{
    private const int MaxResampleRows = 20_000;

    public static FittedModel Fit(FitContext context)
    {
        var options = context.Recipe.Lda ?? new();
        var shrinkages = Shrinkages(options.Shrinkage);
        var fit = LinearFit.Tune<double>(context, Cases.Scaled(options.Inputs), shrinkages, cases =>
        {
            var fold = Classes.Of(cases, context.Cancellation).Overlapping(cases);
            return shrinkage => Discriminant(fold, shrinkage);
        });
        var (classes, shrinkage) = (Classes.Of(fit.Cases, context.Cancellation), shrinkages[fit.Choice.Best]);
        var calibration = options.Calibrate ? LinearFit.Calibrate(fit.Design, fit.Choice.Index) : OutputCalibration.None;
        var coefficients = Discriminant(classes, shrinkage);
        var errors = StandardErrors(context, fit.Cases, shrinkage, options.Bootstrap);
        return fit.ToModel(coefficients, calibration.Shifted(classes.ShiftTo(options.BadPrior))).With(
            Separation(classes, options.BadPrior),
            new FamilyFinding(
                "coefficients",
                "Discriminant function: log-odds of bad for one standard deviation, before calibration",
                ["Term", "Coefficient", "Bootstrap standard error"],
                [.. fit.Cases.Names.Select((name, j) => Findings.Row(name, coefficients[j + 1], errors[j]))]),
            fit.Choice.Describe("Shrinkage", shrinkages.Select(Findings.Text)));
    }

    public static double[] Shrinkages(double? given) => given is { } only ? [only] : [0, 0.1, 0.25, 0.5, 0.75];

    public static FamilyFinding Separation(Classes classes, double? badPrior) => Findings.Figures(
        "separation",
        "Goods and bads in the training rows",
        ("Mahalanobis distance", classes.Mahalanobis()),
        ("Prior of bad", badPrior ?? (classes.Bads.Weight / (classes.Bads.Weight + classes.Goods.Weight))));

    private static double[] Discriminant(Classes classes, double shrinkage)
    {
        var slopes = new Cholesky(classes.Pooled(shrinkage)).Solve(classes.Gap);
        return classes.Goods.Through(classes.LogOdds - (Kernels.Dot(slopes, classes.Gap, slopes.Length) / 2), slopes);
    }

    // Each class is resampled apart. Large samples draw m of their n rows, and the spread is scaled by √(m/n).
    private static double[] StandardErrors(FitContext context, Cases cases, double shrinkage, int resamples)
    {
        var (random, share) = (new Random(context.Recipe.Seed), Math.Min(1, (double)MaxResampleRows / cases.Count));
        int[][] strata = [.. Enumerable.Range(0, cases.Count).GroupBy(row => cases.Bad[row]).Select(rows => rows.ToArray())];
        var fits = InParallel.Map([.. Enumerable.Range(0, resamples).Select(_ => random.Next())], Resample, context.Cancellation);
        return [.. cases.Names.Select((_, j) => fits.Select(fit => fit[j + 1]).StandardDeviation() * Math.Sqrt(share))];

        double[] Resample(int seed)
        {
            var draw = new Random(seed);
            var drawn = cases.Take([.. strata.SelectMany(rows => draw.GetItems(rows, (int)Math.Ceiling(rows.Length * share)))]);
            return Discriminant(Classes.Of(drawn, context.Cancellation), shrinkage);
        }
    }
}

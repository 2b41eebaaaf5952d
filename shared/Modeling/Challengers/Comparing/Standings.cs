using MathNet.Numerics.Statistics;
using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Regression;
using Scoreline.Statistics.Calibration;
using Scoreline.Statistics.Discrimination;

namespace Scoreline.Modeling.Challengers.Comparing;

/// <summary>A fold's test rows, as scored by a model of the other rows.</summary>
internal sealed record TestedFold(double[] Scores, double[] Pds, bool[] Bad, double[] Weights, double Seconds);

internal sealed record Trial(string Family, TestedFold[] Folds);

/// <summary>
/// Sums up the folds. Ranks are compared only within a fold, where one model gave them. The folds share no test row, so the
/// variance of their mean is the sum of DeLong's variances over the square of their number.
/// </summary>
internal static class Standings
{
    /// <param name="trials">The baseline first.</param>
    public static Standing[] Of(IReadOnlyList<Trial> trials, CancellationToken cancellation)
    {
        PairedTest[] tests = [.. trials.Skip(1).Select(trial => Test(trial, trials[0]))];
        var adjusted = Holm([.. tests.Select(test => test.PValue)]);
        var standings = trials.Select((trial, i) => Measure(trial, cancellation) with
        {
            AgainstBaseline = i == 0 ? null : tests[i - 1] with { AdjustedPValue = adjusted[i - 1] },
        });
        return [.. standings.OrderByDescending(standing => standing.Auc)];
    }

    /// <summary>The p-values raised so that, at a given level, the chance of any false finding among them is within that level.</summary>
    public static double[] Holm(double[] pValues)
    {
        var (adjusted, highest) = (new double[pValues.Length], 0.0);
        foreach (var (rank, (place, p)) in pValues.Index().OrderBy(test => test.Item).Index())
        {
            adjusted[place] = highest = Math.Clamp((pValues.Length - rank) * p, highest, 1);
        }

        return adjusted;
    }

    private static Standing Measure(Trial trial, CancellationToken cancellation)
    {
        var folds = trial.Folds;
        var distributions = Array.ConvertAll(folds, fold => ScoreDistribution.Of(fold.Scores, fold.Bad, fold.Weights));
        var aucs = Array.ConvertAll(distributions, distribution => DeLong.Estimate(distribution));
        var auc = aucs.Average(each => each.Auc);
        var margin = Gaussian.Z95 * Math.Sqrt(aucs.Sum(each => each.Variance)) / folds.Length;
        double[] pds = [.. folds.SelectMany(fold => fold.Pds)], weights = [.. folds.SelectMany(fold => fold.Weights)];
        bool[] bad = [.. folds.SelectMany(fold => fold.Bad)];
        return new Standing
        {
            Family = trial.Family,
            Auc = auc,
            AucInterval = [Math.Max(0, auc - margin), Math.Min(1, auc + margin)],
            FoldAucs = [.. aucs.Select(each => each.Auc)],
            Ks = distributions.Average(distribution => distribution.Ks()),
            Brier = PdAccuracy.Brier(pds, bad, weights),
            LogLoss = PdAccuracy.LogLoss(pds, bad, weights),
            MeanPd = PdGroup.Tally(pds, bad, null, weights)[0].MeanPd,
            CalibrationSlope = Slope(pds, bad, weights, cancellation),
            TrainingSeconds = Math.Round(folds.Select(fold => fold.Seconds).Median(), 3),
        };
    }

    private static PairedTest Test(Trial trial, Trial baseline)
    {
        var folds = trial.Folds.Zip(baseline.Folds, (own, other) => DeLong.Compare(own.Scores, other.Scores, own.Bad, own.Weights))
            .ToArray();
        var difference = folds.Average(fold => fold.Difference);
        var error = Math.Sqrt(folds.Sum(fold => fold.StandardError * fold.StandardError)) / folds.Length;
        var p = Math.Abs(difference) < 1e-14 ? 1 : 2 * Gaussian.Cdf(-Math.Min(Math.Abs(difference) / error, 40));
        var margin = Gaussian.Z95 * error;
        return new PairedTest(difference, [difference - margin, difference + margin], p, p);
    }

    private static double? Slope(double[] pds, bool[] bad, double[] weights, CancellationToken cancellation)
    {
        var logOdds = Regressor.Of("log-odds", Array.ConvertAll(pds, pd => Math.Clamp(Math.Log(pd / (1 - pd)), -35, 35)));
        var problem = GlmProblem.Of([logOdds], Array.ConvertAll(bad, one => one ? 1.0 : 0), Cases.AveragingOne(weights));
        return Glm.Fit(problem, null, cancellation) is { Status: GlmStatus.Converged } fit ? fit.Coefficients[1] : null;
    }
}

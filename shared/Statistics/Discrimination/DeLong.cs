using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Scoreline.Statistics.Discrimination;

/// <summary>An AUC with its variance, and a 95% interval that is kept inside 0 to 1.</summary>
public sealed record AucEstimate(double Auc, double Variance, double Low, double High);

/// <summary>Two scores on the same rows. The difference, its 95% interval and z are for A minus B; the p-value is two-sided.</summary>
public sealed record AucComparison(
    double AucA, double AucB, double Difference, double StandardError, double Low, double High, double Z, double PValue);

/// <summary>DeLong's variance of the AUC, from each row's placement among the other class. A higher score is safer.</summary>
public static class DeLong
{
    // One good or one bad tells nothing of the spread, so the variance is the most that a share can have.
    private const double UnknownVariance = 0.25;

    // Keeps z finite when two scores differ with no variance at all.
    private const double MaxZ = 40;

    private static readonly double Z95 = Normal.InvCDF(0, 1, 0.975);

    /// <summary>Every figure is NaN without both classes.</summary>
    public static AucEstimate Estimate(double[] scores, bool[] bad, double[]? weights = null) =>
        Estimate(ScoreDistribution.Of(scores, bad, weights));

    /// <summary>Every figure is NaN without both classes.</summary>
    public static AucEstimate Estimate(ScoreDistribution distribution)
    {
        var (auc, (ofGood, ofBad)) = (distribution.Auc(), Placements(distribution));
        double goods = 0, bads = 0;
        for (var i = 0; i < ofGood.Length; i++)
        {
            goods += distribution.GoodSquares[i] * (ofGood[i] - auc) * (ofGood[i] - auc);
            bads += distribution.BadSquares[i] * (ofBad[i] - auc) * (ofBad[i] - auc);
        }

        var variance = Variance(distribution, goods, bads);
        var margin = Z95 * Math.Sqrt(variance);
        return new AucEstimate(auc, variance, Math.Max(0, auc - margin), Math.Min(1, auc + margin));
    }

    /// <summary>The paired test. Scores that rank alike give a p-value of 1. Every figure is NaN without both classes.</summary>
    public static AucComparison Compare(double[] a, double[] b, bool[] bad, double[]? weights = null)
    {
        var (first, second) = (ScoreDistribution.Of(a, bad, weights), ScoreDistribution.Of(b, bad, weights));
        var (inFirst, inSecond) = (Placements(first), Placements(second));
        var (aucA, aucB) = (first.Auc(), second.Auc());
        double difference = aucA - aucB, goods = 0, bads = 0;
        for (var row = 0; row < bad.Length; row++)
        {
            var (i, j) = (first.Positions[row], second.Positions[row]);
            var gap = bad[row] ? inFirst.OfBad[i] - inSecond.OfBad[j] : inFirst.OfGood[i] - inSecond.OfGood[j];
            var residual = (weights?[row] ?? 1) * (gap - difference);
            (bad[row] ? ref bads : ref goods) += residual * residual;
        }

        var error = Math.Sqrt(Variance(first, goods, bads));
        var z = Math.Abs(difference) < 1e-14 ? 0 : Math.Clamp(difference / error, -MaxZ, MaxZ);
        var margin = Z95 * error;
        var p = SpecialFunctions.Erfc(Math.Abs(z) / Constants.Sqrt2);
        return new AucComparison(aucA, aucB, difference, error, difference - margin, difference + margin, z, p);
    }

    /// <summary>At each score, the share of bads that a good there beats, and the share of goods that beat a bad there.</summary>
    internal static (double[] OfGood, double[] OfBad) Placements(ScoreDistribution distribution)
    {
        var (ofGood, ofBad) = (new double[distribution.Scores.Length], new double[distribution.Scores.Length]);
        double goodsBelow = 0, badsBelow = 0;
        for (var i = 0; i < ofGood.Length; i++)
        {
            ofGood[i] = (badsBelow + (distribution.Bads[i] / 2)) / distribution.TotalBads;
            ofBad[i] = 1 - ((goodsBelow + (distribution.Goods[i] / 2)) / distribution.TotalGoods);
            (goodsBelow, badsBelow) = (goodsBelow + distribution.Goods[i], badsBelow + distribution.Bads[i]);
        }

        return (ofGood, ofBad);
    }

    private static double Variance(ScoreDistribution d, double goods, double bads) =>
        !d.HasBothClasses ? double.NaN
        : Math.Min(d.EffectiveGoods, d.EffectiveBads) < 1 + 1e-9 ? UnknownVariance
        : OfMean(goods, d.TotalGoods, d.EffectiveGoods) + OfMean(bads, d.TotalBads, d.EffectiveBads);

    private static double OfMean(double squares, double weight, double count) => squares / (weight * weight) * count / (count - 1);
}

using MathNet.Numerics;

namespace Scoreline.Statistics.Stability;

/// <summary>Whether two samples could come from one population.</summary>
internal sealed record HomogeneityTest(double Statistic, int DegreesOfFreedom, double PValue)
{
    /// <summary>
    /// The likelihood-ratio (G) test on a two-row table, with Williams's correction. It takes both sample sizes into
    /// account, and unlike Pearson's statistic it is not blown up by a few observations in a rare bin.
    /// </summary>
    public static HomogeneityTest Of(double[] first, double[] second)
    {
        var (m, n) = (first.Sum(), second.Sum());
        double g = 0, reciprocals = 0;
        var freedom = -1;
        foreach (var (a, b) in first.Zip(second).Where(pair => pair.First + pair.Second > 0))
        {
            g += 2 * (Term(a, (a + b) * m / (m + n)) + Term(b, (a + b) * n / (m + n)));
            reciprocals += 1 / Math.Max(1, a + b);
            freedom++;
        }

        if (freedom < 1 || m <= 0 || n <= 0)
        {
            return new HomogeneityTest(0, 0, 1);
        }

        var total = m + n;
        g = Math.Max(0, g) / (1 + (((total / m) + (total / n) - 1) * ((total * reciprocals) - 1) / (6 * total * freedom)));
        return new HomogeneityTest(g, freedom, SpecialFunctions.GammaUpperRegularized(freedom / 2.0, g / 2));
    }

    private static double Term(double observed, double expected) => observed > 0 ? observed * Math.Log(observed / expected) : 0;
}

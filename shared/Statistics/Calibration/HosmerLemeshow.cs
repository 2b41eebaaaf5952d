using MathNet.Numerics;

namespace Scoreline.Statistics.Calibration;

/// <summary>The test that bad rates match PDs across groups. A small p-value says that they do not.</summary>
public sealed record HosmerLemeshow(double Statistic, int DegreesOfFreedom, double PValue)
{
    private const double LeastVariance = 1e-12;

    /// <summary>Null when there are too few groups to leave a degree of freedom.</summary>
    /// <param name="fitted">Whether the PDs were fitted on these rows, which uses up two degrees of freedom.</param>
    public static HosmerLemeshow? Test(IReadOnlyList<PdGroup> groups, bool fitted)
    {
        var freedom = groups.Count - (fitted ? 2 : 0);
        var statistic =
            groups.Sum(g => g.EffectiveRows * Math.Pow(g.BadRate - g.MeanPd, 2) / Math.Max(g.MeanPd * (1 - g.MeanPd), LeastVariance));
        return freedom < 1
            ? null
            : new HosmerLemeshow(statistic, freedom, SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2));
    }
}

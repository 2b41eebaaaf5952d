using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Scoreline.Statistics.Calibration;

public enum TrafficLight
{
    Green,
    Amber,
    Red,
}

/// <summary>One-sided tests that a grade's PD is too low for the bads seen in it. Both assume independent defaults.</summary>
/// <param name="BinomialPValue">The chance of at least this many bads, were the PD right.</param>
/// <param name="JeffreysPValue">The chance that the true rate is at most the PD, given the bads and Jeffreys' prior.</param>
/// <param name="Light">Amber when the Jeffreys p-value is under 5%, and red under 0.1%.</param>
public sealed record GradeTest(double BinomialPValue, double JeffreysPValue, TrafficLight Light)
{
    public static GradeTest Of(PdGroup group) => Of(group.EffectiveRows, group.EffectiveRows * group.BadRate, group.MeanPd);

    /// <summary>Counts may be fractional. A grade with no rows is green.</summary>
    public static GradeTest Of(double rows, double bads, double pd)
    {
        var goods = Math.Max(0, rows - bads);
        var jeffreys = rows > 0 ? BetaBelow(bads + 0.5, goods + 0.5, pd) : 1;
        return new GradeTest(bads > 0 ? BetaBelow(bads, goods + 1, pd) : 1, jeffreys, LightAt(jeffreys));
    }

    private static TrafficLight LightAt(double pValue) =>
        pValue < 0.001 ? TrafficLight.Red : pValue < 0.05 ? TrafficLight.Amber : TrafficLight.Green;

    /// <summary>Jeffreys' 95% interval for a group's true bad rate.</summary>
    public static (double Low, double High) Interval(PdGroup group)
    {
        var (a, b) = ((group.EffectiveRows * group.BadRate) + 0.5, (group.EffectiveRows * (1 - group.BadRate)) + 0.5);
        return (group.BadRate > 0 ? Quantile(0.025) : 0, group.BadRate < 1 ? Quantile(0.975) : 1);

        double Quantile(double p) => MathNet.Numerics.RootFinding.Bisection.FindRoot(x => BetaBelow(a, b, x) - p, 0, 1, 1e-9);
    }

    // The library's continued fraction stops at a fixed length, too short near the mean for such counts; the normal is exact enough there.
    private static double BetaBelow(double a, double b, double x) => Math.Min(a, b) > 1e5
        ? Normal.CDF(a / (a + b), Math.Sqrt(a * b / (a + b + 1)) / (a + b), x)
        : SpecialFunctions.BetaRegularized(a, b, Math.Clamp(x, 0, 1));
}

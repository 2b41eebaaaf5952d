using MathNet.Numerics;

namespace Scoreline.Modeling.Regression;

/// <summary>The standard normal distribution.</summary>
internal static class Gaussian
{
    /// <summary>How many standard errors a 95% interval reaches each way.</summary>
    public const double Z95 = 1.959963984540054;

    public static double Cdf(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;

    public static double Density(double z) => Math.Exp(-z * z / 2) / Constants.Sqrt2Pi;
}

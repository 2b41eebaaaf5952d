using MathNet.Numerics.Distributions;
using Scoreline.Modeling.Regression;

namespace Scoreline.Modeling.Scorecards;

/// <summary>
/// The penalty on one characteristic, as a Gaussian prior. Ordered bins lie at the normal scores of their ranks, with gaps g, and
/// the steps between them are a slope plus a random walk: their covariance is scale × (gg' + diag g). Every other bin has a ridge
/// towards the average ordinary row.
/// </summary>
internal sealed class SmoothPrior
{
    /// <summary>The scale of a middling characteristic, in squared log-odds.</summary>
    public const double UsualScale = 0.03;

    // Without a ceiling, a column that separates goods from bads would get points without end.
    private const double LargestVariance = 25;
    private const double LevelScales = 2;
    private const double UsualApartVariance = 0.25;

    // How many parameters' worth of evidence the usual values count for.
    private const double ScaleInertia = 3;
    private const double ApartInertia = 2;

    private readonly double[] gaps;
    private readonly double[] apart;

    public SmoothPrior(FineBins bins)
    {
        var tallies = bins.Slices.Tallies;
        var (total, below) = (tallies.Sum(bin => bin.Total), 0.0);
        (Chain, Shares) = (bins.IsOrdered ? tallies.Length : 0, Array.ConvertAll(tallies, bin => total > 0 ? bin.Total / total : 0));
        double[] places = [.. Shares.Take(Chain).Select(share => Normal.InvCDF(0, 1, 0.001 + (0.998 * ((below += share) - (share / 2)))))];
        gaps = [.. places.Zip(places.Skip(1), (from, to) => Math.Max(to - from, 0.01))];
        apart = [.. bins.Slices.Apart.Select(_ => UsualApartVariance)];
        Span = gaps.Sum();
    }

    /// <summary>How many bins, from the first, are joined by steps.</summary>
    public int Chain { get; }

    public int Steps => gaps.Length;

    /// <summary>Each ordinary bin's share of the ordinary rows.</summary>
    public double[] Shares { get; }

    public double Scale { get; private set; } = UsualScale;

    /// <summary>How far the characteristic's own data settle its scale, from 0 to 1.</summary>
    public double Evidence { get; private set; }

    private double Span { get; }

    /// <summary>The inverse of the steps' covariance, by Sherman and Morrison's formula.</summary>
    public double Precision(int s, int t) => ((s == t ? 1 / gaps[s] : 0) - (1 / (1 + Span))) / Scale;

    /// <summary>The variance of a bin that is past the chain.</summary>
    public double Variance(int bin) => bin < Shares.Length ? LevelScales * Scale : apart[bin - Shares.Length];

    /// <summary>
    /// Takes one of MacKay's steps towards the highest marginal likelihood: each variance becomes the squared effects that it governs
    /// over their effective degrees of freedom.
    /// </summary>
    /// <param name="typical">The scale of the card's characteristics at large, which a weak one stays close to.</param>
    public void Learn(TermProblem problem, double typical)
    {
        var steps = problem.Solve(new int[Steps]);
        var effects = problem.Effects(steps).Effects;
        double squares = 0, freedom = 0;
        for (var s = 0; s < Steps; s++)
        {
            double[] row = [.. gaps.Select((_, t) => Precision(s, t))];
            squares += Scale * steps[s] * Kernels.Dot(row, steps, Steps);
            freedom += 1 - problem.Uncertain(row)[s];
        }

        for (var bin = Chain; bin < Shares.Length; bin++)
        {
            squares += effects[bin] * effects[bin] / LevelScales;
            freedom += problem.Freedom(bin);
        }

        for (var bin = Shares.Length; bin < effects.Length; bin++)
        {
            apart[bin - Shares.Length] = Blend(effects[bin] * effects[bin], problem.Freedom(bin), UsualApartVariance, ApartInertia);
        }

        (Scale, Evidence) = (Blend(squares, freedom, typical, ScaleInertia), freedom / (freedom + ScaleInertia));
    }

    private static double Blend(double squares, double freedom, double usual, double inertia) =>
        Math.Min(LargestVariance, (squares + (inertia * usual)) / (freedom + inertia));
}

using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Regression;

/// <summary>One row's deviance, with the log-likelihood's slope and expected curvature in the row's index.</summary>
internal readonly record struct RowLoss(double Deviance, double Slope, double Curvature)
{
    // Beyond this the normal tail underflows.
    private const double MaxProbit = 26;

    public static RowLoss At(Link link, double index, double y) => link switch
    {
        Link.Logit => Logit(index, y),
        Link.Probit => Probit(Math.Clamp(index, -MaxProbit, MaxProbit), y),
        Link.Identity => new((y - index) * (y - index), y - index, 1),
        _ => throw new ArgumentOutOfRangeException(nameof(link), link, "This link cannot be fitted here."),
    };

    private static RowLoss Logit(double index, double y)
    {
        var tail = Math.Exp(-Math.Abs(index));
        var small = tail / (1 + tail);
        var deviance = 2 * (Math.Log(1 + tail) + (index > 0 ? (1 - y) * index : -y * index));
        return new(deviance, index > 0 ? y - 1 + small : y - small, small * (1 - small));
    }

    private static RowLoss Probit(double index, double y)
    {
        var (p, q, density) = (Gaussian.Cdf(index), Gaussian.Cdf(-index), Gaussian.Density(index));
        return new(-2 * ((y * Math.Log(p)) + ((1 - y) * Math.Log(q))), density * ((y / p) - ((1 - y) / q)), density / p * (density / q));
    }
}

namespace Scoreline.Statistics.Discrimination;

/// <summary>
/// The shares of all rows, of goods and of bads at or below a score. Bads against goods is the ROC curve, bads against all
/// is the CAP, and both against the score are the KS curves.
/// </summary>
public sealed record CurvePoint(double Score, double Share, double Goods, double Bads)
{
    public double Lift => Bads / Share;

    /// <summary>About this many points or fewer, with the last among them. The distribution must have both classes.</summary>
    public static IReadOnlyList<CurvePoint> Trace(ScoreDistribution distribution, int points)
    {
        var curve = new List<CurvePoint>();
        double goods = 0, bads = 0, drawn = double.NegativeInfinity;
        for (var i = 0; i < distribution.Scores.Length; i++)
        {
            (goods, bads) = (goods + distribution.Goods[i], bads + distribution.Bads[i]);
            var (goodShare, badShare) = (goods / distribution.TotalGoods, bads / distribution.TotalBads);
            if (distribution.Scores.Length <= points || i == distribution.Scores.Length - 1
                || goodShare + badShare >= drawn + (2.0 / points))
            {
                curve.Add(new CurvePoint(distribution.Scores[i], (goods + bads) / distribution.Total, goodShare, badShare));
                drawn = goodShare + badShare;
            }
        }

        return curve;
    }

    /// <summary>The area between the CAP and the diagonal, over that of a perfect score. It equals the Gini coefficient.</summary>
    public static double AccuracyRatio(ScoreDistribution distribution)
    {
        double bads = 0, area = 0;
        for (var i = 0; i < distribution.Scores.Length; i++)
        {
            area += (distribution.Goods[i] + distribution.Bads[i]) * (bads + (distribution.Bads[i] / 2));
            bads += distribution.Bads[i];
        }

        return ((area / distribution.Total / distribution.TotalBads) - 0.5) / (distribution.TotalGoods / distribution.Total / 2);
    }
}

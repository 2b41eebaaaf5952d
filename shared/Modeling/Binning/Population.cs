using Scoreline.Contracts;
using Scoreline.Modeling.Preparation;
using Scoreline.Models.Cards;

namespace Scoreline.Modeling.Binning;

/// <summary>A sample's totals, which turn weighted counts into WoE and evidence whatever the scale of the weights.</summary>
/// <param name="GoodWeight">The mean weight of a good row.</param>
/// <param name="BadWeight">The mean weight of a bad row.</param>
/// <param name="Unit">The weight that carries as much evidence about log-odds as one unweighted row.</param>
internal sealed record Population(Tally All, double GoodWeight = 1, double BadWeight = 1, double Unit = 1)
{
    private const int ThinRows = 30;

    public double BadRate => All.Bads / All.Total;

    /// <summary>The share of the sample in which one row of the rarer outcome is expected.</summary>
    public double OneEventShare => Math.Max(GoodWeight / All.Goods, BadWeight / All.Bads);

    public static Population Of(Sample sample)
    {
        double goods = 0, bads = 0, goodSquares = 0, badSquares = 0, badRows = 0;
        for (var row = 0; row < sample.Count; row++)
        {
            var weight = sample.Weights[row];
            if (sample.Bad[row])
            {
                (bads, badSquares, badRows) = (bads + weight, badSquares + (weight * weight), badRows + 1);
            }
            else
            {
                (goods, goodSquares) = (goods + weight, goodSquares + (weight * weight));
            }
        }

        if (goods == 0 || bads == 0)
        {
            throw new InputException("Binning needs both good and bad loans, and these rows hold only one kind.");
        }

        // The variance of the weighted score for the log-odds, over its information.
        var unit = ((goodSquares / goods * bads) + (badSquares / bads * goods)) / (goods + bads);
        return new Population(new Tally(goods, bads), goods / (sample.Count - badRows), bads / badRows, unit);
    }

    /// <summary>About how many rows the counts stand for.</summary>
    public double Rows(Tally bin) => (bin.Goods / GoodWeight) + (bin.Bads / BadWeight);

    public double Woe(Tally bin)
    {
        var smoothed = Smoothed(bin);
        return bin.Total == 0 ? 0 : Math.Log(smoothed.Goods / All.Goods / (smoothed.Bads / All.Bads));
    }

    public double Iv(Tally bin) => ((bin.Goods / All.Goods) - (bin.Bads / All.Bads)) * Woe(bin);

    /// <summary>The size of the Wald statistic for the contrast between two bins' log-odds.</summary>
    public double WaldZ(Tally first, Tally second) => Math.Abs(Woe(first) - Woe(second)) / Math.Sqrt(Variance(first) + Variance(second));

    /// <summary>Twice the log-likelihood, in unweighted rows, of giving each bin its own bad rate.</summary>
    public double Fit(IEnumerable<Tally> bins) => 2 * bins.Sum(bin => bin.LogLikelihood()) / Unit;

    /// <summary>Fills in the WoE, the thin flags and the IV from the bins' counts.</summary>
    public Characteristic Weigh(Characteristic characteristic) => characteristic with
    {
        Bins = [.. characteristic.Bins.Select(bin => bin with { Woe = Woe(Tally.Of(bin)), Thin = IsThin(Tally.Of(bin)) })],
        Iv = characteristic.Bins.Sum(bin => Iv(Tally.Of(bin))),
    };

    // Rows are added at the population's own odds, so a lone good row can never look risky, as it does with half a bad added.
    private Tally Smoothed(Tally bin) => bin.IsPure ? bin + new Tally(OneEventShare * All.Goods, OneEventShare * All.Bads) : bin;

    private bool IsThin(Tally bin) => bin.Total > 0 && (bin.IsPure || Math.Round(Rows(bin)) < ThinRows);

    private double Variance(Tally bin) => (GoodWeight / Smoothed(bin).Goods) + (BadWeight / Smoothed(bin).Bads);
}

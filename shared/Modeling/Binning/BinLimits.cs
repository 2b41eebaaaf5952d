namespace Scoreline.Modeling.Binning;

/// <param name="MinZ">The Wald statistic that neighbours must reach.</param>
internal sealed record BinLimits(int MaxBins, double MinShare = 0, int MinBads = 0, double MinZ = 0)
{
    // Sums of fractional weights must not fall either side of a limit according to their scale.
    private const double Slack = 1 - 1e-9;

    public bool Admits(Tally bin, Population population) =>
        bin.Total >= Slack * MinShare * population.All.Total && bin.Bads >= Slack * MinBads * population.BadWeight;

    public bool Separates(Tally first, Tally second, Population population) => MinZ <= 0 || population.WaldZ(first, second) >= MinZ;
}

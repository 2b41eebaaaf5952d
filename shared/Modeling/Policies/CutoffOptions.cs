using Scoreline.Models.Policies;

namespace Scoreline.Modeling.Policies;

/// <param name="Loss">What a default costs.</param>
/// <param name="Gain">What a good loan earns.</param>
public sealed record CutoffOptions(Amount Loss, Amount Gain)
{
    /// <summary>Measures this cut-off, and does not look for the best.</summary>
    public double? Cutoff { get; init; }

    /// <summary>Which best cut-off to choose. One from the odds that breaks a limit gives way to the best in the data.</summary>
    public CutoffSource From { get; init; } = CutoffSource.Data;

    public double? MinAcceptance { get; init; }

    public double? MaxBadRate { get; init; }

    public double? ReferUpTo { get; init; }

    /// <summary>The largest share of applicants to refer, from just above the cut-off.</summary>
    public double? ReferShare { get; init; }
}

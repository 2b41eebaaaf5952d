using System.ComponentModel.DataAnnotations;

namespace Scoreline.Contracts.Portfolios;

public sealed record Experiments(ChallengerExperiment? Challenger = null, BelowCutoffExperiment? BelowCutoff = null);

public sealed record ExperimentsRequest(string Reason, ChallengerExperiment? Challenger = null, BelowCutoffExperiment? BelowCutoff = null);

/// <summary>A challenger decides this share of applications.</summary>
public sealed record ChallengerExperiment(string ModelId, [property: Range(0.001, 0.2)] double Share)
{
    /// <summary>The policy that the challenger decides under. The platform sets it.</summary>
    public long PolicyVersion { get; init; }
}

/// <summary>This share of the applications declined by no more than <paramref name="Points"/> is accepted.</summary>
public sealed record BelowCutoffExperiment([property: Range(0.001, 0.1)] double Share, [property: Range(1.0, 50)] double Points = 20);

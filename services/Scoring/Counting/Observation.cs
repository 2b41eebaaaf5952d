using Scoreline.Models.Populations;

namespace Scoreline.Scoring.Counting;

// These numbers are stored.
internal enum ObservationKind
{
    Decision = 0,
    Invalid = 1,
    Override = 2,
}

/// <param name="Placement">Null when the model did not score the application.</param>
internal readonly record struct ModelPlacement(string ModelId, Placement? Placement);

/// <summary>Something that the drift counts must include exactly once.</summary>
internal readonly record struct Observation(string Portfolio, DateTimeOffset AppliedAt, ObservationKind Kind, ModelPlacement[] Models);

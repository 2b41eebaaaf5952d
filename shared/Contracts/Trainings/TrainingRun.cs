using System.Text.Json;

namespace Scoreline.Contracts.Trainings;

/// <param name="Recipe">A recipe as a JSON object, or its YAML as a string.</param>
/// <param name="RejectsDatasetId">Declined applications, for reject inference.</param>
/// <param name="Challenge">Starts shadow scoring as soon as the model is trained.</param>
public sealed record TrainingRequest(string DatasetId, JsonElement Recipe, string? RejectsDatasetId = null, bool Challenge = false);

public enum TrainingStatus
{
    Queued,
    Running,
    Succeeded,
    Failed,
}

public sealed record TrainingRun(string Id, string DatasetId, TrainingStatus Status, string RequestedBy, DateTimeOffset CreatedAt)
{
    /// <summary>From 0 to 1.</summary>
    public double Progress { get; init; }

    public string Stage { get; init; } = "waiting for the data set";

    public string? ModelId { get; init; }

    public string? Error { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }
}

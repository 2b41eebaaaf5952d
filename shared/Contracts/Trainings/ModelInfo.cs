namespace Scoreline.Contracts.Trainings;

/// <summary>A model in a portfolio's registry.</summary>
/// <param name="Hash">The SHA-256 of the model file's bytes.</param>
public sealed record ModelInfo(string Id, string Family, string Hash, string CreatedBy, DateTimeOffset CreatedAt)
{
    public double? HoldoutAuc { get; init; }

    public int Characteristics { get; init; }

    public string? DatasetId { get; init; }

    public string? ReportHash { get; init; }
}

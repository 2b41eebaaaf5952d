namespace Scoreline.Contracts.Alerts;

public enum AlertKind
{
    Drift,
    Silence,
    Discrimination,
    Calibration,
}

public enum AlertSeverity
{
    Warning,
    Critical,
}

public enum AlertState
{
    Open,
    Acknowledged,
    Resolved,
}

/// <param name="Subject">A characteristic, "score", or "traffic".</param>
public sealed record Alert(
    string Id, string Portfolio, AlertKind Kind, string Subject, AlertSeverity Severity, AlertState State, string Message)
{
    /// <summary>Rises with each change, so a receiver can drop repeats and late copies.</summary>
    public int Revision { get; init; } = 1;

    public string? ModelId { get; init; }

    public DateTimeOffset OpenedAt { get; init; }

    public DateTimeOffset? EscalatedAt { get; init; }

    public DateTimeOffset? AcknowledgedAt { get; init; }

    public string? AcknowledgedBy { get; init; }

    public DateTimeOffset? ResolvedAt { get; init; }

    /// <summary>What the person who acknowledged it wrote, or why it was resolved.</summary>
    public string? Note { get; init; }
}

public sealed record Acknowledgement(string? Reason = null);

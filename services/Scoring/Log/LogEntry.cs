using Scoreline.Contracts.Decisions;
using Scoreline.Scoring.Counting;

namespace Scoreline.Scoring.Log;

/// <summary>An application on its way to the log: with a row when it was decided, or a refusal when it was not. Bytes are JSON.</summary>
internal sealed record LogEntry(string Portfolio, string? ApplicationId, byte[]? Attributes, Observation Observation)
{
    public LogRow? Row { get; init; }

    public string? Refusal { get; init; }

    /// <summary>The decision that this id already had. The writer sets it.</summary>
    public EarlierDecision? Earlier { get; set; }
}

internal readonly record struct LogRow(DateTimeOffset DecidedAt, Verdict Verdict, byte[] Answer, byte[]? Shadows);

internal sealed record EarlierDecision(string Answer, string? Attributes);

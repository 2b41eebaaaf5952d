using System.Text.Json;

namespace Scoreline.Hosting.Messaging;

/// <summary>What a request on a public queue came to.</summary>
/// <param name="Portfolio">The routing key, when the answer goes to an exchange.</param>
/// <param name="Refusal">Why the request is to be parked.</param>
public sealed record QueueAnswer(ReadOnlyMemory<byte> Body, string Portfolio, string? Refusal = null)
{
    public static QueueAnswer Refuse(string portfolio, string error, int status, string? applicationId = null) =>
        new(JsonSerializer.SerializeToUtf8Bytes(new { error, status, applicationId }, Contracts.ScorelineJson.Options), portfolio, error);
}

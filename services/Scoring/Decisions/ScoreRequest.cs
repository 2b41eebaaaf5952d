using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Scoreline.Contracts;
using Scoreline.Contracts.Decisions;
using Scoreline.Hosting.Http;

namespace Scoreline.Scoring.Decisions;

/// <summary>The body of a scoring request, over either transport: one application, or a batch. No error quotes its content.</summary>
internal sealed class ScoreRequest : IDisposable
{
    public const int MaxBytes = 16 << 20;
    public const int MaxApplications = 10_000;

    private const int MaxIdLength = 200;
    private const int MaxAttributeBytes = 256 << 10;
    private static readonly DateTimeOffset Earliest = new(1900, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly SearchValues<char> Controls =
        SearchValues.Create([.. Enumerable.Range(0, 256).Select(code => (char)code).Where(char.IsControl)]);

    private readonly JsonDocument document;

    private ScoreRequest(JsonDocument document)
    {
        this.document = document;
        var root = document.RootElement;
        if (root.ValueKind != JsonValueKind.Object)
        {
            throw new InputException("The body must be an application, or {\"applications\": [...]}.");
        }

        Portfolio = root.TryGetProperty("portfolio"u8, out var name) ? TextOf(name) : null;
        IsBatch = root.TryGetProperty("applications"u8, out var batch);
        Applications = !IsBatch ? [root]
            : batch.ValueKind != JsonValueKind.Array ? throw new InputException("'applications' must be an array.")
            : batch.GetArrayLength() > MaxApplications
            ? throw new InputException($"A request may hold at most {MaxApplications} applications.")
            : [.. batch.EnumerateArray()];
    }

    public string? Portfolio { get; }

    public bool IsBatch { get; }

    public JsonElement[] Applications { get; }

    /// <exception cref="InputException">The body is not a request at all.</exception>
    public static ScoreRequest Parse(ReadOnlyMemory<byte> body)
    {
        body = body.Span.StartsWith(Encoding.UTF8.Preamble) ? body[Encoding.UTF8.Preamble.Length..] : body;
        if (body.Length > MaxBytes || !Utf8.IsValid(body.Span))
        {
            throw new InputException($"The body must be JSON in UTF-8, of at most {MaxBytes >> 20} MiB.");
        }

        try
        {
            return new ScoreRequest(JsonDocument.Parse(body, new JsonDocumentOptions { MaxDepth = 16 }));
        }
        catch (JsonException error)
        {
            var place = $"line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}";
            throw new InputException($"The body is not valid JSON, or is nested too deeply: see {place}.");
        }
    }

    /// <summary>The id, if the application has a usable one. A number keeps the digits that it was written with.</summary>
    public static string? IdOf(JsonElement application) =>
        application.ValueKind == JsonValueKind.Object && application.TryGetProperty("applicationId"u8, out var field)
        && (field.ValueKind == JsonValueKind.Number ? field.GetRawText() : TextOf(field)) is { Length: <= MaxIdLength } id
        && !string.IsNullOrWhiteSpace(id) && !id.ContainsAny(Controls) ? id : null;

    /// <exception cref="InputException">A field is absent or of the wrong kind.</exception>
    public static Application Read(JsonElement application)
    {
        var id = IdOf(application)
            ?? throw new InputException($"An application needs an 'applicationId': text of 1 to {MaxIdLength} characters.");
        if (!application.TryGetProperty("attributes"u8, out var attributes) || attributes.ValueKind != JsonValueKind.Object)
        {
            throw new InputException("An application needs 'attributes': a JSON object.");
        }

        if (JsonMarshal.GetRawUtf8Value(attributes).Length > MaxAttributeBytes)
        {
            throw new InputException($"'attributes' may take at most {MaxAttributeBytes >> 10} KiB.");
        }

        if (!application.TryGetProperty("appliedAt"u8, out var time) || time.ValueKind == JsonValueKind.Null)
        {
            return new Application(id, attributes);
        }

        return time.ValueKind == JsonValueKind.String && time.TryGetDateTime(out _)
            && StrictJson.Read<DateTimeOffset>(time, "'appliedAt'") is var at && at >= Earliest
            ? new Application(id, attributes, at)
            : throw new InputException("'appliedAt' must be an ISO 8601 time, such as 2026-03-01T09:30:00Z.");
    }

    public void Dispose() => document.Dispose();

    private static string? TextOf(JsonElement value)
    {
        try
        {
            return value.ValueKind == JsonValueKind.String ? value.GetString() : null;
        }
        catch (InvalidOperationException)
        {
            // An escape for half of a surrogate pair is valid JSON, but not text.
            return null;
        }
    }
}

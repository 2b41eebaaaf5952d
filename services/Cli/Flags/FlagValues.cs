using System.Text;
using System.Text.Json;
using Scoreline.Contracts;
using Scoreline.Hosting.Http;

namespace Scoreline.Cli.Flags;

/// <summary>Reads what is typed after a flag: a list, a file, JSON or a time.</summary>
internal static class FlagValues
{
    public static string[]? List(string? flag) => flag?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public static Stream Open(string path) => path == "-" ? Console.OpenStandardInput()
        : File.Exists(path) ? File.OpenRead(path)
        : throw new InputException($"There is no file '{path}'.");

    /// <summary>Reads JSON that is given in place, or from a file, or from standard input.</summary>
    public static T ReadJson<T>(string source, string what)
    {
        using var reader = source.TrimStart().StartsWith('{') ? (TextReader)new StringReader(source) : new StreamReader(Open(source));
        return StrictJson.Read<T>(Encoding.UTF8.GetBytes(reader.ReadToEnd()), what);
    }

    public static JsonElement? ReadJson(string? source, string what) => source is null ? null : ReadJson<JsonElement>(source, what);

    public static DateTimeOffset? Time(string? text) =>
        text is null ? null : StrictJson.Read<DateTimeOffset>(JsonSerializer.SerializeToElement(text), $"The time '{text}'");

    public static DateOnly? Day(string? text) => Time(text) is { } time ? DateOnly.FromDateTime(time.UtcDateTime) : null;
}

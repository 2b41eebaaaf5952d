using System.Globalization;
using Scoreline.Contracts;

namespace Scoreline.Gateway.WebConsole.Requests;

/// <summary>A posted form. A blank field is null, and one that cannot be read is an <see cref="InputException"/>.</summary>
internal sealed class Fields(IFormCollection form)
{
    public string Reason => Required("reason");

    public IFormFile File => form.Files is [{ FileName.Length: > 0 } file] ? file : throw new InputException("Choose a file.");

    public static bool TryParseNumber(string? text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    public static double ParseNumber(string text) =>
        TryParseNumber(text, out var number) ? number : throw new InputException($"'{text}' is not a number.");

    public static DateOnly? ParseDay(string? text) => text is null ? null
        : DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day
        : throw new InputException($"'{text}' is not a day, such as 2026-03-01.");

    public string? Text(string name) => form[name] is [.., { } value] && !string.IsNullOrWhiteSpace(value) ? value.Trim() : null;

    public string Required(string name) => Text(name) ?? throw new InputException($"Fill in the {name}.");

    public string[] All(string name) => [.. form[name].OfType<string>().Where(value => !string.IsNullOrWhiteSpace(value))];

    public bool Ticked(string name) => form.ContainsKey(name);

    public double? Number(string name) => Text(name) is { } text ? ParseNumber(text) : null;

    /// <summary>A percentage, as a share of 1.</summary>
    public double? Share(string name) => Number(name) / 100;

    public DateOnly? Day(string name) => ParseDay(Text(name));

    public DateTimeOffset? Midnight(string name) => Day(name) is { } day ? new DateTimeOffset(day, TimeOnly.MinValue, TimeSpan.Zero) : null;

    public T Choice<T>(string name)
        where T : struct, Enum => ScorelineJson.Parse<T>(Required(name), name);
}

using System.Globalization;
using System.Text.Json.Serialization;

namespace Scoreline.Models.Cards;

public enum BinKind
{
    Range,
    Levels,
    Special,
    Missing,
}

public sealed record Bin
{
    public required BinKind Kind { get; init; }

    /// <summary>The lowest value of a range, or null when it is open below.</summary>
    public double? From { get; init; }

    /// <summary>The first value past a range, or null when it is open above.</summary>
    public double? To { get; init; }

    public IReadOnlyList<string>? Levels { get; init; }

    /// <summary>The codes of a special bin.</summary>
    public IReadOnlyList<double>? Values { get; init; }

    public double Goods { get; init; }

    public double Bads { get; init; }

    /// <summary>ln(share of goods / share of bads).</summary>
    public double Woe { get; init; }

    /// <summary>Whether the bin has too few rows, or no goods or no bads, for its WoE to be trusted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Thin { get; init; }

    /// <summary>The bin's points, on a points card.</summary>
    public double? Points { get; init; }

    /// <summary>Null for a bin with no rows.</summary>
    public double? BadRate() => Goods + Bads > 0 ? Bads / (Goods + Bads) : null;

    public string Label() => Kind switch
    {
        BinKind.Range => (Edge(From), Edge(To)) switch
        {
            (null, { } to) => $"{(to.IsPast ? "<=" : "<")} {to.Text}",
            ({ } from, null) => $"{(from.IsPast ? ">" : ">=")} {from.Text}",
            ({ } from, { } to) => $"{(from.IsPast ? '(' : '[')}{from.Text}, {to.Text}{(to.IsPast ? ']' : ')')}",
            _ => "any value",
        },
        BinKind.Levels => string.Join(" | ", Levels ?? []),
        BinKind.Special => "special " + string.Join(" | ", (Values ?? []).Select(Print)),
        _ => "missing",
    };

    // An imported card's x <= 10 is held as a cut at the double just past 10, which a reader should never see.
    private static (string Text, bool IsPast)? Edge(double? cut)
    {
        if (cut is not { } value)
        {
            return null;
        }

        var before = Math.BitDecrement(value);
        var rounded = double.Parse(before.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        var isPast = before == 0 || (double.IsNormal(before) && before == rounded);
        return (Print(isPast ? before : value), isPast);
    }

    // Without an exponent, unless that would lose a digit.
    private static string Print(double value) =>
        Math.Abs(value) < 1e18 && value.ToString("0.###############", CultureInfo.InvariantCulture) is var plain
            && double.Parse(plain, CultureInfo.InvariantCulture) == value
            ? plain
            : value.ToString(CultureInfo.InvariantCulture);
}

using System.Globalization;
using Scoreline.Modeling.Preparation;
using Scoreline.Models.Cards;
using Scoreline.Models.Conditions;

namespace Scoreline.Modeling.Segments;

internal static class SegmentText
{
    /// <summary>
    /// The conditions for being in some of a characteristic's bins, and for being in the others. Every value meets exactly one.
    /// </summary>
    /// <param name="side">The lowest ranges, any groups of levels, or one special or missing bin.</param>
    public static (string Inside, string Outside) Of(Characteristic c, int[] side)
    {
        var (field, last) = (Condition.QuoteField(c.Name), c.Bins[side[^1]]);
        if (last.Kind == BinKind.Missing)
        {
            return ($"{field} is missing", $"{field} is not missing");
        }

        if (last is { Kind: BinKind.Range, To: { } cut })
        {
            var codes = string.Join(", ", SpecialCodes.Of(c).Where(code => code < cut).Select(Spell));
            return codes.Length == 0
                ? ($"{field} < {Spell(cut)}", $"({field} >= {Spell(cut)} or {field} is missing)")
                : ($"{field} < {Spell(cut)} and {field} not in ({codes})",
                    $"({field} >= {Spell(cut)} or {field} in ({codes}) or {field} is missing)");
        }

        var list = string.Join(
            ", ", side.SelectMany(bin => c.Bins[bin].Levels?.Select(Condition.QuoteLevel) ?? c.Bins[bin].Values!.Select(Spell)));
        return ($"{field} in ({list})", $"({field} not in ({list}) or {field} is missing)");
    }

    private static string Spell(double number) => number.ToString(CultureInfo.InvariantCulture);
}

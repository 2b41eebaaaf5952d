using System.Globalization;
using System.Text;
using Scoreline.Contracts;
using Scoreline.Models.Inputs;

namespace Scoreline.Exchange.Formulas;

/// <summary>
/// The texts, apart from letter case and spaces, that stand for each level of an input and for missing. Another system cannot run the
/// scorer's matching, so it is given the list. These are only candidates: the scorer says what each one means.
/// </summary>
internal static class LevelSpellings
{
    private static readonly string[] Candidates = [.. Spellings.Words, "", "0", "1", "0.0", "1.0"];

    /// <summary>Spellings by level. The key null holds those of missing.</summary>
    public static ILookup<string?, string> Of(InputSchema schema, ModelInput input)
    {
        var (slot, levels) = (schema.SlotOf(input.Name), input.Levels ?? []);
        return levels.SelectMany(Variants).Concat(input.MissingWords ?? []).Concat(Candidates).Select(NameComparer.Tidy)
            .SelectMany(text => new[] { text, text.Normalize(NormalizationForm.FormD) })
            .Distinct()
            .Select(text => (Text: text, Code: schema.ValueOf(slot, text)))
            .Where(each => each.Code != InputSchema.Unseen)
            .ToLookup(each => double.IsNaN(each.Code) ? null : levels[(int)each.Code], each => each.Text);
    }

    public static IEnumerable<string> Answers(bool yes) => Candidates.Where(text => Spellings.YesOrNo(text) == yes);

    private static string[] Variants(string level) =>
        decimal.TryParse(level, NumberStyles.Float & ~NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out var number)
            ? [level, FormattableString.Invariant($"{number:0.############}"), FormattableString.Invariant($"{number:0.0###########}")]
            : [level];
}

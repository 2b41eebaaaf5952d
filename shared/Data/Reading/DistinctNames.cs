using Scoreline.Contracts;

namespace Scoreline.Data.Reading;

/// <summary>Makes a file's column names tidy, never empty and never alike.</summary>
internal static class DistinctNames
{
    private const int MaxLength = 1000;

    public static string[] Of(string[] names, ReadContext context)
    {
        context.Limits.CheckColumns(context.Name, names.Length);
        var tidy = names.Select(name => NameComparer.Tidy(name.Trim('\uFEFF', '\u200B', '\0'))).ToArray();
        var taken = tidy.ToHashSet(NameComparer.Instance);
        var lastSuffix = new Dictionary<string, int>(NameComparer.Instance);
        for (var i = 0; i < tidy.Length; i++)
        {
            var given = tidy[i];
            if (given.Length > MaxLength)
            {
                throw ReadLimits.Past(context.Name, MaxLength, "characters in a column's name");
            }

            if (given.Length == 0)
            {
                tidy[i] = FreeName($"column_{i + 1}");
            }
            else if (!lastSuffix.TryAdd(given, 1))
            {
                tidy[i] = FreeName(given);
                context.Note($"More than one column is named '{given}'. Column {i + 1} is now '{tidy[i]}'.");
            }
        }

        return tidy.Length > 0 ? tidy : throw new InputException($"'{context.Name}' has no columns.");

        string FreeName(string stem)
        {
            var name = stem;
            while (!taken.Add(name))
            {
                lastSuffix[stem] = lastSuffix.GetValueOrDefault(stem, 1) + 1;
                name = $"{stem}_{lastSuffix[stem]}";
            }

            return name;
        }
    }
}

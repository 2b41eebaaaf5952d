using System.Text;
using Scoreline.Contracts;

namespace Scoreline.Data.Reading.Formats;

internal static class Separators
{
    /// <exception cref="InputException">It is not a separator.</exception>
    public static byte Parse(string name) => (byte)(name.ToLowerInvariant() switch
    {
        "comma" => ',',
        "semicolon" => ';',
        "tab" or "\\t" => '\t',
        "pipe" => '|',
        "space" => ' ',
        [var one] when char.IsAscii(one) && one is not ('"' or '\n' or '\r' or '\0') => name[0],
        _ => throw new InputException($"The separator must be comma, semicolon, tab, pipe, space or one ASCII character, not '{name}'."),
    });

    /// <summary>The separator that a first line such as <c>sep=;</c> names, if there is one.</summary>
    public static string? Declared(byte[] head)
    {
        var start = Encoding.Latin1.GetString(head, 0, Math.Min(head.Length, 9)).Replace("\"", "", StringComparison.Ordinal);
        return start is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var mark, '\r' or '\n', ..] ? mark.ToString() : null;
    }

    /// <summary>
    /// The separator that gives the most rows the same number of cells. Of equals, the one that is rarer inside a cell wins.
    /// </summary>
    public static byte Guess(byte[] head)
    {
        var fits = "\t;|, "u8.ToArray().Select(separator => (Separator: separator, Fit: Fit(head, separator))).ToArray();
        var best = fits[..^1].MaxBy(each => each.Fit);

        // Spaces are common inside cells, so they must fit nearly every row, and far better than anything else.
        return fits[^1].Fit > 0.85 && best.Fit < fits[^1].Fit - 0.3 ? (byte)' ' : best.Fit > 0 ? best.Separator : (byte)',';
    }

    private static double Fit(byte[] head, byte separator)
    {
        var (splitter, widths) = (new RowSplitter([.. head], head.Length, separator), new List<int>());
        var first = new Cell[1];
        while (!splitter.AtEnd && widths.Count < 200 && splitter.Next(first) is > 0 and var width)
        {
            if (width > 1 || first[0].Length > 0)
            {
                widths.Add(width);
            }
        }

        if (widths.Where(width => width > 1).CountBy(width => width).OrderBy(pair => (-pair.Value, -pair.Key))
            .ToArray() is not [var usual, ..])
        {
            return 0;
        }

        // One cell above pairs is the name of a single column, whose values have a space or a decimal comma.
        var isOneColumn = usual.Key == 2 && widths[0] == 1 && separator == ' ';
        return isOneColumn ? 0 : (double)usual.Value / widths.Count;
    }
}

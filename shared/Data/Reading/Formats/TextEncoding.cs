using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Scoreline.Contracts;

namespace Scoreline.Data.Reading.Formats;

internal static class TextEncoding
{
    private const string WesternSigns = "€£¥¢°§µ–—‘’“”„…•·«»½¼¾²³±×®©™´¿¡\u00A0";

    /// <summary>
    /// The encoding to convert from, or null when the bytes can be read as they are. A byte-order mark wins over the option.
    /// </summary>
    public static Encoding? Of(byte[] head, ReadContext context)
    {
        var name = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => null,
            [0xFF, 0xFE, 0, 0, ..] => "utf-32",
            [0, 0, 0xFE, 0xFF, ..] => "utf-32BE",
            [0xFF, 0xFE, ..] => "utf-16",
            [0xFE, 0xFF, ..] => "utf-16BE",
            _ => context.Options.Encoding ?? (MostlyZero(1) ? "utf-16" : MostlyZero(0) ? "utf-16BE" : null),
        };
        if (name is null)
        {
            return null;
        }

        try
        {
            var (encoder, decoder) = (EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
            return int.TryParse(name.ToLowerInvariant().Replace("cp", "", StringComparison.Ordinal), out var page) && page > 0
                ? Encoding.GetEncoding(page, encoder, decoder)
                : Encoding.GetEncoding(name == "utf8" ? "utf-8" : name, encoder, decoder);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException($"There is no encoding '{name}'. Names look like utf-8, windows-1251 and shift_jis.", error);
        }

        bool MostlyZero(int parity) => Zeros(parity) > head.Length / 5 && Zeros(1 - parity) <= head.Length / 50;

        int Zeros(int parity) => head.Where((value, i) => value == 0 && i % 2 == parity).Count();
    }

    public static void RefuseOtherThanText(byte[] head, ReadContext context)
    {
        var text = Encoding.Latin1.GetString(head).TrimStart();
        var problem = text.Length == 0 && head.Length < 4096 ? "is empty"
            : Starts("%PDF") ? "is a PDF document, not a table"
            : Starts("<?xml") || Starts("<!doctype") || Starts("<html") || Starts("<table") ? "is a web page or XML. Save it as CSV or xlsx"
            : head.Count(value => value is > 0 and < 9 or > 13 and < 26) > Math.Max(2, head.Length / 50) || head is [0, ..]
                ? "is not in a format that can be read: delimited text, xlsx, xls, Parquet or JSON Lines, plain or in gzip or zip"
            : null;
        if (problem is not null)
        {
            throw new InputException($"'{context.Name}' {problem}.");
        }

        bool Starts(string mark) => text.StartsWith(mark, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Decodes a cell as UTF-8. Other bytes are taken for Windows-1252 only if they then look like Western text.</summary>
    public static string Decode(ReadOnlySpan<byte> cell, ReadContext context)
    {
        if (Utf8.IsValid(cell))
        {
            return Encoding.UTF8.GetString(cell);
        }

        var (western, text, run) = (Encoding.GetEncoding(1252), new StringBuilder(), 0);
        for (int used; !cell.IsEmpty; cell = cell[used..])
        {
            if (Rune.DecodeFromUtf8(cell, out var rune, out used) == OperationStatus.Done)
            {
                run = rune.IsAscii ? 0 : run;
                text.Append(rune.ToString());
                continue;
            }

            // Western text has no long run of accented letters, as other code pages have when they are read this way.
            used = 1;
            var letter = western.GetString(cell[..used])[0];
            if (!(char.IsLetter(letter) || WesternSigns.Contains(letter)) || ++run > 2)
            {
                throw new InputException($"'{context.Name}' is in neither UTF-8 nor Windows-1252. "
                    + "Name its encoding with --encoding, such as windows-1251 or gbk.");
            }

            text.Append(letter);
        }

        context.Note("Text that is not UTF-8 was read as Windows-1252. If letters look wrong, name the encoding with --encoding.");
        return text.ToString();
    }
}

using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Scoreline.Contracts;

namespace Scoreline.Scoring.Decisions;

/// <summary>A thread's buffer for one JSON text at a time. Common values take a short cut, and the serializer spells the rest.</summary>
internal sealed class JsonText
{
    private const int LongestNumber = 32;

    private static readonly SearchValues<char> Unescaped =
        SearchValues.Create(" !#$%()*,-./0123456789:;=?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_abcdefghijklmnopqrstuvwxyz{|}~");

    [ThreadStatic]
    private static JsonText? current;

    private byte[] bytes = new byte[4096];
    private int length;

    // A batch's decisions all have one time.
    private (DateTimeOffset Value, byte[]? Json) lastTime;

    public static JsonText Start()
    {
        var text = current ??= new JsonText();
        text.length = 0;
        return text;
    }

    public static byte[] Serialize<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, ScorelineJson.Options);

    public byte[] ToArray() => bytes[..length];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public JsonText Add(ReadOnlySpan<byte> json)
    {
        json.CopyTo(Space(json.Length));
        length += json.Length;
        return this;
    }

    public JsonText Add(string text)
    {
        if (text.ContainsAnyExcept(Unescaped))
        {
            return Add(Serialize(text));
        }

        Add("\""u8);
        Ascii.FromUtf16(text, Space(text.Length), out var written);
        length += written;
        return Add("\""u8);
    }

    public JsonText Add(long number)
    {
        number.TryFormat(Space(LongestNumber), out var written, default, CultureInfo.InvariantCulture);
        length += written;
        return this;
    }

    public JsonText Add(double number)
    {
        // Scores and points have two decimals at most, and those need no search for the shortest spelling.
        var hundredths = Math.Round(number * 100);
        if (hundredths is > 0 and < 1e12 && hundredths / 100 == number)
        {
            var (whole, fraction) = Math.DivRem((long)hundredths, 100);
            ReadOnlySpan<byte> decimals = [(byte)'.', (byte)('0' + (fraction / 10)), (byte)('0' + (fraction % 10))];
            return Add(whole).Add(decimals[..(fraction == 0 ? 0 : fraction % 10 == 0 ? 2 : 3)]);
        }

        if (!double.IsFinite(number))
        {
            throw new ArgumentOutOfRangeException(nameof(number), "JSON has no spelling for this number.");
        }

        number.TryFormat(Space(LongestNumber), out var written, default, CultureInfo.InvariantCulture);
        length += written;
        return this;
    }

    public JsonText Add(DateTimeOffset time)
    {
        lastTime = lastTime.Json is not null && lastTime.Value == time ? lastTime : (time, Serialize(time));
        return Add(lastTime.Json);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Space(int needed)
    {
        if (bytes.Length - length < needed)
        {
            Array.Resize(ref bytes, 2 * (length + needed));
        }

        return bytes.AsSpan(length);
    }
}

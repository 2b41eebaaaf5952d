using System.Runtime.CompilerServices;

namespace Scoreline.Data.Reading.Typing;

/// <summary>A column's pieces joined, before it has a type. A row holds a plain number, a word or nothing.</summary>
internal sealed class RawColumn(int capacity)
{
    private readonly Dictionary<(string, bool), int> index = [];
    private double[]? numbers;
    private int[]? codes;

    public int Rows { get; private set; }

    /// <summary>The number of rows that hold a plain number.</summary>
    public int Plain { get; private set; }

    /// <summary>The distinct words, in the order in which they first appear.</summary>
    public List<Word> Words { get; } = [];

    /// <summary>NaN where the row holds no plain number. Whoever takes the array may fill those places.</summary>
    public double[] Numbers => numbers = numbers is null ? Filled(Rows) : Sized(numbers, Rows);

    /// <summary>Each row's place in <see cref="Words"/>, from 1, or 0 for no word.</summary>
    public int[] Codes => codes = codes is null ? new int[Rows] : Sized(codes, Rows);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Piece piece, Func<string, bool, Word> judge)
    {
        var end = Rows + piece.Rows;
        capacity = end <= capacity ? capacity : (int)Math.Min(Array.MaxLength, Math.Max(end, 2L * capacity));
        codes = codes is null ? null : Sized(codes, capacity);
        if (piece.Numbers is not null)
        {
            numbers = numbers is null ? GC.AllocateUninitializedArray<double>(capacity) : Sized(numbers, capacity);
            piece.Numbers.AsSpan(0, piece.Rows).CopyTo(numbers.AsSpan(Rows));
        }

        if (piece.Codes is { } local)
        {
            var (global, counts) = (new int[piece.Words.Count + 1], new int[piece.Words.Count + 1]);
            for (var i = 0; i < piece.Words.Count; i++)
            {
                if (!index.TryGetValue(piece.Words[i], out global[i + 1]))
                {
                    Words.Add(judge(piece.Words[i].Text, piece.Words[i].IsStored));
                    index[piece.Words[i]] = global[i + 1] = Words.Count;
                }
            }

            var target = (codes ??= new int[capacity]).AsSpan(Rows, piece.Rows);
            for (var row = 0; row < target.Length; row++)
            {
                target[row] = global[local[row]];
                counts[local[row]]++;
            }

            for (var i = 1; i < global.Length; i++)
            {
                Words[global[i] - 1].Rows += counts[i];
            }
        }

        (Rows, Plain) = (end, Plain + piece.Plain);
    }

    private static double[] Filled(int length)
    {
        var values = new double[length];
        Array.Fill(values, double.NaN);
        return values;
    }

    private static T[] Sized<T>(T[] items, int length)
    {
        Array.Resize(ref items, length);
        return items;
    }
}

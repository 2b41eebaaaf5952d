using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Scoreline.Modeling.Regression;

/// <summary>The inner loops of fitting. The vector width is fixed and nothing is fused, so every processor rounds alike.</summary>
internal static class Kernels
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int count)
    {
        double sum = 0;
        for (var i = 0; i < count; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var into = MemoryMarshal.Cast<double, Lanes>(target);
        var from = MemoryMarshal.Cast<double, Lanes>(source);
        for (var i = 0; i < into.Length; i++)
        {
            into[i] += from[i] * factor;
        }

        for (var i = into.Length * Lanes.Count; i < target.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(Span<double> target, ReadOnlySpan<double> source)
    {
        var into = MemoryMarshal.Cast<double, Lanes>(target);
        var from = MemoryMarshal.Cast<double, Lanes>(source);
        for (var i = 0; i < into.Length; i++)
        {
            into[i] *= from[i];
        }

        for (var i = into.Length * Lanes.Count; i < target.Length; i++)
        {
            target[i] *= source[i];
        }
    }

    /// <summary>Adds to each sum the dot product of <paramref name="values"/>, a whole number of vectors, with that sum's column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddDots(ReadOnlySpan<double> values, double[][] columns, Span<double> sums)
    {
        var x = MemoryMarshal.Cast<double, Lanes>(values);
        var last = sums.Length - 1;

        // Four columns at a time, so that the additions do not wait for each other.
        for (var j = 0; j <= last; j += 4)
        {
            var a = MemoryMarshal.Cast<double, Lanes>(columns[j].AsSpan())[..x.Length];
            var b = MemoryMarshal.Cast<double, Lanes>(columns[Math.Min(j + 1, last)].AsSpan())[..x.Length];
            var c = MemoryMarshal.Cast<double, Lanes>(columns[Math.Min(j + 2, last)].AsSpan())[..x.Length];
            var d = MemoryMarshal.Cast<double, Lanes>(columns[Math.Min(j + 3, last)].AsSpan())[..x.Length];
            Lanes first = default, second = default, third = default, fourth = default;
            for (var i = 0; i < x.Length; i++)
            {
                first += x[i] * a[i];
                second += x[i] * b[i];
                third += x[i] * c[i];
                fourth += x[i] * d[i];
            }

            AddTotal(sums, j, first);
            AddTotal(sums, j + 1, second);
            AddTotal(sums, j + 2, third);
            AddTotal(sums, j + 3, fourth);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTotal(Span<double> sums, int index, Lanes lanes)
    {
        if (index < sums.Length)
        {
            sums[index] += lanes[0] + lanes[1] + lanes[2] + lanes[3];
        }
    }
}

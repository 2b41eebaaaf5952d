using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Scoreline.Data.Tables;
using Scoreline.Modeling.Binning;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Preparation;
using Scoreline.Models.Cards;
using Scoreline.Statistics.Discrimination;

namespace Scoreline.Modeling.Analysis;

/// <summary>How far pairs of columns say the same thing. A large sample is judged from rows spread evenly through it.</summary>
internal sealed class Dependence(Sample sample)
{
    public const int MostRows = 50_000;

    private const int MostCategories = 20;

    private readonly Sample rows = sample.Count > MostRows ? sample.Take(EvenRows.Of(sample.Count, MostRows)) : sample;
    private readonly ConcurrentDictionary<string, Coded> values = new();
    private readonly ConcurrentDictionary<string, Coded> categories = new();

    /// <summary>From 0 to 1: the size of Spearman's correlation where there is one, or else Cramér's V.</summary>
    public double Strength(Characteristic first, Characteristic second) =>
        Strength(Spearman(first, second), () => NormalisedChiSquare(first, second));

    public static double Strength(double? spearman, Func<double> chiSquare) => spearman is { } rho ? Math.Abs(rho) : Math.Sqrt(chiSquare());

    /// <summary>Over the rows where both have ordinary values. Null for levels, and when those rows are few or do not vary.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double? Spearman(Characteristic first, Characteristic second)
    {
        if (first.Bins[0].Kind != BinKind.Range || second.Bins[0].Kind != BinKind.Range)
        {
            return null;
        }

        var (a, b) = (Values(first), Values(second));
        var (weights, ranksA, ranksB, shared) = (rows.Weights, new double[a.Count], new double[b.Count], 0);
        for (var row = 0; row < weights.Length; row++)
        {
            if (a.Codes[row] >= 0 && b.Codes[row] >= 0)
            {
                ranksA[a.Codes[row]] += weights[row];
                ranksB[b.Codes[row]] += weights[row];
                shared++;
            }
        }

        var (spread, product) = (CentreRanks(ranksA) * CentreRanks(ranksB), 0.0);
        for (var row = 0; row < weights.Length; row++)
        {
            product += a.Codes[row] >= 0 && b.Codes[row] >= 0 ? weights[row] * ranksA[a.Codes[row]] * ranksB[b.Codes[row]] : 0;
        }

        return spread > 0 && shared >= Math.Min(30, weights.Length) ? Math.Clamp(product / spread, -1, 1) : null;
    }

    /// <summary>χ² / (n × (the shorter side of the table - 1)), from 0 to 1. Missing is a category, and so is each special code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double NormalisedChiSquare(Characteristic first, Characteristic second)
    {
        var (a, b) = (Categories(first), Categories(second));
        var (cells, totalsA, totalsB, weights) = (new double[a.Count * b.Count], new double[a.Count], new double[b.Count], rows.Weights);
        for (var row = 0; row < weights.Length; row++)
        {
            cells[(a.Codes[row] * b.Count) + b.Codes[row]] += weights[row];
            totalsA[a.Codes[row]] += weights[row];
            totalsB[b.Codes[row]] += weights[row];
        }

        var sum = cells.Select((cell, i) => cell > 0 ? cell / totalsA[i / b.Count] * cell / totalsB[i % b.Count] : 0).Sum();
        var side = Math.Min(totalsA.Count(total => total > 0), totalsB.Count(total => total > 0));
        return side > 1 ? Math.Clamp(Math.Round((sum - 1) / (side - 1), 12), 0, 1) : 0;
    }

    // Turns the weight at each value into its mid-rank less the mean rank, and gives the root of their weighted sum of squares.
    private static double CentreRanks(double[] mass)
    {
        var (below, squares, filled) = (-mass.Sum() / 2, 0.0, 0);
        for (var i = 0; i < mass.Length; i++)
        {
            var weight = mass[i];
            mass[i] = below + (weight / 2);
            (below, squares, filled) = (below + weight, squares + (weight * mass[i] * mass[i]), filled + (weight > 0 ? 1 : 0));
        }

        return filled > 1 ? Math.Sqrt(squares) : 0;
    }

    private static Coded Code(double[] column, Func<double, bool> leaveOut)
    {
        var (distinct, positions) = Ranks.Dense(Array.ConvertAll(column, value => double.IsNaN(value) ? double.MinValue : value));
        return new Coded([.. positions.Select((position, row) => leaveOut(column[row]) ? -1 : position)], distinct.Length);
    }

    private Coded Values(Characteristic characteristic) => values.GetOrAdd(characteristic.Name, name =>
    {
        var special = SpecialCodes.Of(characteristic);
        return Code(((NumericColumn)rows.Table[name]).Values, value => double.IsNaN(value) || special.Contains(value));
    });

    // A column's own values when they are few. Otherwise a sparse table would show dependence where there is none.
    private Coded Categories(Characteristic characteristic) => categories.GetOrAdd(characteristic.Name, name =>
    {
        var column = rows.Table[name];
        var cells = (column as NumericColumn)?.Values ?? Array.ConvertAll(((CategoricalColumn)column).Codes, code => (double)code);
        var own = Code(cells, _ => false);
        return own.Count <= MostCategories
            ? own
            : new Coded([.. BinnedRows.Of(characteristic, rows.Table).Select(bin => (int)bin)], characteristic.Bins.Count + 1);
    });

    /// <summary>Each row's place among <paramref name="Count"/> sorted values, or -1 for a row that is left out.</summary>
    private sealed record Coded(int[] Codes, int Count);
}

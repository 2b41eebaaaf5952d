using System.Runtime.CompilerServices;
using Scoreline.Modeling.Applying;
using Scoreline.Modeling.Preparation;
using Scoreline.Models.Cards;
using Scoreline.Models.Populations;
using Scoreline.Models.Scoring;

namespace Scoreline.Modeling.Training;

/// <summary>Measures a population through the scorer itself, so that it is counted exactly as live traffic will be.</summary>
internal static class BaselineBuilder
{
    private const int ShareDigits = 10;
    private const int RowsAtOnce = 1 << 16;
    private const int RowsPerTile = 64;
    private const int MaxSlowExplanations = 1000;

    /// <param name="scores">
    /// The scores that the population gets, each with its weight. They may be of other rows than the population's.
    /// </param>
    public static Baseline Measure(Scorer scorer, Sample population, (double[] Scores, double[] Weights) scores)
    {
        var (rows, scoreRows, total) = (Effective(population.Weights), Effective(scores.Weights), scores.Weights.Sum());
        var shares = scores.Scores.Zip(scores.Weights)
            .AggregateBy(row => row.First, 0.0, (sum, row) => sum + row.Second)
            .OrderBy(pair => pair.Key);
        return new Baseline(
            rows,
            [.. shares.Select(pair => new ScoreShare(pair.Key, Math.Round(pair.Value / total, ShareDigits)))],
            Characteristics(scorer, population))
        {
            ScoreRows = scoreRows == rows ? null : scoreRows,
        };
    }

    public static CharacteristicBaseline[] Characteristics(Scorer scorer, Sample population)
    {
        var characteristics = scorer.Model.Characteristics;
        var lookups = characteristics.Select(c => new BinLookup(c, scorer.Schema)).ToArray();
        var rows = new TableRows(scorer.Schema, population.Table);
        var parts = InParallel.MapRows(
            population.Count, RowsAtOnce, (first, count) => Count(scorer, lookups, rows, population, first, count));
        var tallies = parts.Aggregate((sum, part) => [.. sum.Zip(part, (left, right) => left.Zip(right, BinTally.Add).ToArray())]);
        var total = population.Weights.Sum();
        return
        [
            .. characteristics.Zip(tallies, (c, bins) => new CharacteristicBaseline(
                c.Name,
                [.. bins.Select(bin => Math.Round(bin.Weight / total, ShareDigits))],
                [.. bins.Select((bin, i) => Math.Round(bin.Explained > 0 ? bin.Points / bin.Explained : PrintedPoints(c, i), 4) + 0.0)])),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static BinTally[][] Count(Scorer scorer, BinLookup[] lookups, TableRows rows, Sample population, int first, int count)
    {
        var tallies = Array.ConvertAll(lookups, lookup => new BinTally[lookup.Unseen + 1]);
        var (width, tile, lost) = (scorer.Schema.Count, new double[scorer.Schema.Count * RowsPerTile], new double[lookups.Length]);
        var stride = scorer.Model.Form.IsFlexible() ? 1 + ((population.Count - 1) / MaxSlowExplanations) : 1;
        for (var i = 0; i < count; i++)
        {
            if (i % RowsPerTile == 0)
            {
                rows.ReadMany(first + i, tile.AsSpan(0, width * Math.Min(RowsPerTile, count - i)));
            }

            var row = tile.AsSpan(i % RowsPerTile * width, width);
            scorer.Prepare(row);
            var weight = population.Weights[first + i];
            var explained = (first + i) % stride == 0 ? weight : 0;
            if (explained > 0)
            {
                scorer.Explain(row, lost);
            }

            for (var j = 0; j < lookups.Length; j++)
            {
                ref var tally = ref tallies[j][lookups[j].IndexOf(row[lookups[j].Slot])];
                tally = BinTally.Add(tally, new BinTally(weight, explained, -explained * lost[j]));
            }
        }

        return tallies;
    }

    private static double Effective(double[] weights) => Math.Round(Math.Pow(weights.Sum(), 2) / weights.Sum(weight => weight * weight), 2);

    // A bin with no training rows has no mean, but a card still says what it scores.
    private static double PrintedPoints(Characteristic c, int bin) =>
        ((bin < c.Bins.Count ? c.Bins[bin].Points : c.UnseenPoints) - c.BaselinePoints) ?? 0;

    private readonly record struct BinTally(double Weight, double Explained, double Points)
    {
        public static BinTally Add(BinTally a, BinTally b) => new(a.Weight + b.Weight, a.Explained + b.Explained, a.Points + b.Points);
    }
}

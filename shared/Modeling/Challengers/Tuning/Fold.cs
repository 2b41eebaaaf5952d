using Scoreline.Contracts;
using Scoreline.Modeling.Fitting;

namespace Scoreline.Modeling.Challengers.Tuning;

/// <summary>Training rows divided once more, so that a family can choose its settings and calibrate on rows that it did not fit.</summary>
internal sealed record Fold(int[] Train, int[] Test)
{
    private const int Count = 5;
    private const int EnoughRows = 20_000;
    private const int EnoughOfEachOutcome = 1000;

    /// <summary>Five stratified folds, or the first few of them when those already hold out enough rows.</summary>
    /// <exception cref="InputException">There are too few goods or bads.</exception>
    public static Fold[] Of(FitContext context)
    {
        var (bad, rarer) = (context.Sample.Bad, RequireBothOutcomes(context));
        var needed = Math.Ceiling(Count * Math.Max((double)EnoughRows / bad.Length, (double)EnoughOfEachOutcome / rarer));
        return [.. Deal(bad, Count, context.Recipe.Seed).Take((int)Math.Min(Count, needed))];
    }

    /// <returns>The number of rows with the rarer outcome.</returns>
    /// <exception cref="InputException">They are too few to calibrate on.</exception>
    public static int RequireBothOutcomes(FitContext context) =>
        Math.Min(context.Sample.Bad.AsSpan().Count(true), context.Sample.Bad.AsSpan().Count(false)) is >= Count and var rarer
            ? rarer
            : throw new InputException($"The {context.Recipe.Family} family needs at least {Count} goods and {Count} bads. Add rows.");

    public static IEnumerable<Fold> Deal(bool[] bad, int count, int seed)
    {
        int[] rows = [.. Enumerable.Range(0, bad.Length)], shuffled = [.. rows], foldOf = new int[bad.Length];
        new Random(seed).Shuffle(shuffled);
        foreach (var (place, row) in shuffled.Where(row => bad[row]).Concat(shuffled.Where(row => !bad[row])).Index())
        {
            foldOf[row] = place % count;
        }

        return Enumerable.Range(0, count)
            .Select(fold => new Fold(Array.FindAll(rows, row => foldOf[row] != fold), Array.FindAll(rows, row => foldOf[row] == fold)));
    }

    /// <summary>Puts each fold's values in the places of its test rows, with NaN for rows that no fold held out.</summary>
    public static double[] Gather(Fold[] folds, IEnumerable<double[]> values)
    {
        var all = new double[folds[0].Train.Length + folds[0].Test.Length];
        Array.Fill(all, double.NaN);
        foreach (var (row, value) in folds.Zip(values, (fold, part) => fold.Test.Zip(part)).SelectMany(pairs => pairs))
        {
            all[row] = value;
        }

        return all;
    }
}

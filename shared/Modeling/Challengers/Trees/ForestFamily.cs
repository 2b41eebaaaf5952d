using System.Collections;
using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Fitting;

namespace Scoreline.Modeling.Challengers.Trees;

/// <summary>
/// A random forest. It averages its leaves' log-odds, and is calibrated on each row's vote from the trees that never saw it.
/// </summary>
internal static class ForestFamily
{
    private const int MaxRowsPerTree = 100_000;
    private const int MaxOutOfBagRows = 50_000;

    public static FittedModel Fit(FitContext context)
    {
        Fold.RequireBothOutcomes(context);
        var (options, features, rows) = (context.Recipe.Forest ?? new(), Ensemble.Features(context), context.Sample.Count);
        var (drawn, random, nodes) = (Math.Min(rows, MaxRowsPerTree), new Random(context.Recipe.Seed), 0);
        var tried = Math.Max(1, (int)Math.Round(options.ColumnShare * features.Length ?? Math.Sqrt(features.Length)));
        var grower = new Grower(context, features, options.MaxDepth, options.MinLeafRows ?? Math.Max(3, drawn / 500), tried);
        var grown = InParallel.Map([.. Enumerable.Range(0, options.Trees).Select(_ => random.Next())], Grow, context.Cancellation);
        var calibration = OutputCalibration.Curve(context, OutOfBag(context, features, grown));
        return calibration.Finish(
            Ensemble.ToModel(context, features, [.. grown.Select(one => one.Tree)], calibration.Applied([0, 1.0 / options.Trees])));

        (Branch Tree, BitArray Seen) Grow(int seed)
        {
            var (draw, bag, seen) = (new Random(seed), new int[drawn], new BitArray(rows));
            for (var i = 0; i < drawn; i++)
            {
                seen[bag[i] = draw.Next(rows)] = true;
            }

            var tree = Volatile.Read(ref nodes) <= Ensemble.MaxNodes ? grower.Grow(bag, draw) : throw Ensemble.TooLarge();
            Interlocked.Add(ref nodes, tree.Nodes().Count() - 1);
            return (tree, seen);
        }
    }

    private static double[] OutOfBag(FitContext context, CodedFeature[] features, (Branch Tree, BitArray Seen)[] grown)
    {
        // A large sample gives up a stratified part of its rows, which is enough to calibrate on.
        var part = Fold.Deal(context.Sample.Bad, ((context.Sample.Count - 1) / MaxOutOfBagRows) + 1, context.Recipe.Seed).First();
        var votes = InParallel.Map([.. part.Test.Chunk(4096)], Votes, context.Cancellation);
        return Fold.Gather([part], [[.. votes.SelectMany(chunk => chunk)]]);

        double[] Votes(int[] rows)
        {
            double[] sums = new double[rows.Length], counts = new double[rows.Length];
            foreach (var (tree, seen) in grown)
            {
                for (var i = 0; i < rows.Length; i++)
                {
                    if (!seen[rows[i]])
                    {
                        sums[i] += tree.ValueOf(features, rows[i]);
                        counts[i]++;
                    }
                }
            }

            return [.. sums.Zip(counts, (sum, count) => sum / count)];
        }
    }
}

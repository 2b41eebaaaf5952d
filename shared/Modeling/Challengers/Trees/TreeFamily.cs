using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Fitting;

namespace Scoreline.Modeling.Challengers.Trees;

/// <summary>CART: one tree, grown large and pruned back by cost complexity.</summary>
internal static class TreeFamily
{
    private const int MaxCandidates = 20;

    public static FittedModel Fit(FitContext context)
    {
        var (options, features, folds) = (context.Recipe.Tree ?? new(), Ensemble.Features(context), Fold.Of(context));
        var grower = new Grower(
            context, features, options.MaxDepth, options.MinLeafRows ?? Math.Max(20, context.Sample.Count / 200), features.Length);
        var full = Grow([.. Enumerable.Range(0, context.Sample.Count)]);
        double[] complexities = options.Complexity is { } only ? [only] : Candidates(full);
        var choice = Choice.Among(context, folds, InParallel.Map(folds, Predict, context.Cancellation));
        var (tree, calibration) = (Prune(full, complexities[choice.Best]), OutputCalibration.Line(context, choice.Index));
        var model = Ensemble.ToModel(context, features, [tree], calibration.Applied([0, 1])).With(Rules.Of(tree, features, calibration));
        var labels = complexities.Select(c => $"{Findings.Text(c)} ({Prune(full, c).Splits().Count() + 1} leaves)");
        return calibration.Finish(model).With(choice.Describe("Complexity", labels));

        Branch Grow(int[] rows) => grower.Grow(rows, new Random(context.Recipe.Seed)) is var tree && options.Smoothing > 0
            ? Smooth(tree, tree.Bads / tree.Rows, options.Smoothing)
            : tree;

        double[][] Predict(Fold fold)
        {
            var grown = Grow([.. fold.Train]);
            return [.. complexities.Select(c => Prune(grown, c))
                .Select(pruned => Array.ConvertAll(fold.Test, row => pruned.ValueOf(features, row)))];
        }
    }

    /// <summary>The smallest subtree that minimises impurity + complexity × the root's impurity × leaves.</summary>
    private static Branch Prune(Branch tree, double complexity) => Cut(tree, complexity * Impurity(tree)).Branch;

    // Hierarchical shrinkage: a split of few rows moves the bad rate by only part of what those rows show. No rate can reach 0 or 1.
    private static Branch Smooth(Branch node, double rate, double strength)
    {
        var trust = node.Rows / (node.Rows + strength);
        Branch Child(Branch child) => Smooth(child, rate + (trust * ((child.Bads / child.Rows) - (node.Bads / node.Rows))), strength);
        return node with
        {
            Value = Math.Log(rate / (1 - rate)),
            Fork = node.Fork is var (split, left, right) ? (split, Child(left), Child(right)) : null,
        };
    }

    private static double Impurity(Branch node) => node.Bads * (1 - (node.Bads / node.Rows));

    private static (Branch Branch, double Profit) Cut(Branch node, double price)
    {
        if (node.Fork is not var (split, left, right))
        {
            return (node, 0);
        }

        var (first, second) = (Cut(left, price), Cut(right, price));
        var profit = split.Gain - price + first.Profit + second.Profit;
        return profit > price * 1e-9 ? (node with { Fork = (split, first.Branch, second.Branch) }, profit) : (node with { Fork = null }, 0);
    }

    // Breiman's weakest links give the complexities at which the subtree changes. One between each two is tried, simplest first.
    private static double[] Candidates(Branch tree)
    {
        List<double> changes = [0];
        for (; tree.Fork is not null; tree = Prune(tree, changes[^1]))
        {
            changes.Add(tree.Nodes().Where(node => node.Fork is not null)
                .Min(node => node.Splits().Average(split => split.Gain)) / Impurity(tree));
        }

        double[] between =
            [.. changes.Zip(changes.Skip(1), (low, high) => Findings.Rounded(Math.Sqrt(low * high), 4)).Reverse().DefaultIfEmpty()];
        var places = Enumerable.Range(0, MaxCandidates).Select(i => (int)Math.Round(Math.Pow(between.Length, i / (MaxCandidates - 1.0))));
        return [.. places.Select(place => between[place - 1]).Distinct()];
    }
}

using Scoreline.Contracts;
using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Fitting;
using Scoreline.Models.Files;
using Scoreline.Models.Forms.Trees;

namespace Scoreline.Modeling.Challengers.Trees;

/// <summary>Turns trained trees into a model.</summary>
internal static class Ensemble
{
    public const int MaxNodes = 2_000_000;

    /// <param name="line">The log-odds of bad are the first number plus the second times the sum of the leaves' values.</param>
    /// <exception cref="InputException">No tree has a split, or the trees are too large for a model file.</exception>
    public static FittedModel ToModel(FitContext context, CodedFeature[] features, Branch[] trees, double[] line)
    {
        Split[] splits = [.. trees.SelectMany(tree => tree.Splits())];
        int[] used = [.. splits.Select(split => split.Feature).Distinct().Order()];
        if (used.Length == 0)
        {
            throw new InputException("No split tells goods from bads. Add columns or rows, or lower the family's minLeafRows.");
        }

        if (2 * splits.Length > MaxNodes)
        {
            throw TooLarge();
        }

        var form = new TreeEnsembleForm
        {
            Intercept = line[0],
            Features = [.. used.Select(feature => features[feature].Feature)],
            Trees = [.. trees.Select(tree => new Tree([.. tree.Nodes().Select(ToNode)]))],
        };
        var total = splits.Sum(split => split.Gain);
        var gains = splits.GroupBy(split => features[split.Feature].Feature.Characteristic)
            .Select(group => Findings.Row(group.Key, group.Sum(split => split.Gain) / total, group.Count()))
            .OrderByDescending(row => row.Values[0]);
        return FormModel.Of(context, form, form.Features.Select(feature => feature.Characteristic))
            .With(new FamilyFinding("importance", "What the trees split on", ["Characteristic", "Share of gain", "Splits"], [.. gains]));

        TreeNode ToNode(Branch node) => node.Fork?.Split is { } split
            ? split.ToNode(features[split.Feature], Array.BinarySearch(used, split.Feature))
            : new TreeNode { Value = Math.Round(line[1] * node.Value, 10) + 0.0, Rows = Math.Max(Math.Round(node.Rows, 4), 1e-4) };
    }

    public static InputException TooLarge() =>
        new($"The trees have more than {MaxNodes} nodes. Use fewer trees, or raise the family's minLeafRows.");

    /// <exception cref="InputException">Every column is constant.</exception>
    public static CodedFeature[] Features(FitContext context) =>
        CodedFeature.Of(context) is { Length: > 0 } features ? features : throw Choice.NoSignal();
}

using Scoreline.Contracts;
using Scoreline.Models.Files;
using Scoreline.Models.Inputs;

namespace Scoreline.Models.Forms.Trees;

/// <summary>Scores trees. The points lost are Shapley values, and add up to the distance from the training rows' mean score.</summary>
internal sealed class TreeEnsembleScorer : FormScorer
{
    private readonly ScoreScale scale;
    private readonly double intercept;
    private readonly (int Slot, Func<double, double> Read)[] features;
    private readonly CompiledTree[] trees;

    public TreeEnsembleScorer(TreeEnsembleForm form, ModelFile model, InputSchema schema)
    {
        int[] owners = [.. form.Features.Select(feature => PlaceOf(feature?.Characteristic, model.Characteristics))];
        if (owners.Contains(-1) || form.Trees.Count == 0 || !(Math.Abs(form.Intercept) <= 1e6))
        {
            throw new InputException("A tree ensemble must have an intercept, trees, and features that name the model's characteristics.");
        }

        (scale, intercept) = (model.Scale, form.Intercept);
        features = [.. form.Features.Select(feature => (schema.SlotOf(feature.Characteristic), feature.Compile(schema)))];
        trees = [.. form.Trees.Select(tree => new CompiledTree(tree, form.Features, owners))];
    }

    public override double Points(ReadOnlySpan<double> row) =>
        Walk(row, features.Length <= MaxOnStack ? stackalloc double[features.Length] : new double[features.Length]);

    public override double Explain(ReadOnlySpan<double> row, Span<double> pointsLost)
    {
        double[] values = new double[features.Length], ratios = [.. Enumerable.Repeat(1.0, pointsLost.Length)];
        var points = Walk(row, values);
        pointsLost.Clear();
        foreach (var tree in trees)
        {
            TreeShap.Add(tree, values, ratios, pointsLost);
        }

        foreach (ref var lost in pointsLost)
        {
            lost *= scale.PointsPerLogOdds();
        }

        return points;
    }

    private double Walk(ReadOnlySpan<double> row, Span<double> values)
    {
        for (var i = 0; i < features.Length; i++)
        {
            values[i] = features[i].Read(row[features[i].Slot]);
        }

        var index = intercept;
        foreach (var tree in trees)
        {
            index += tree.Value(values);
        }

        return scale.ScoreAt(Link.Logit.LogOddsOfGood(index));
    }
}

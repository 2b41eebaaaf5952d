using Scoreline.Models.Files;
using Scoreline.Models.Inputs;

namespace Scoreline.Models.Forms;

/// <summary>Its layer is the squared distance to each stored row.</summary>
internal sealed class KernelScorer : LayerScorer
{
    private readonly KernelForm form;
    private readonly double[] weights;
    private readonly double[][] columns;

    public KernelScorer(KernelForm form, ModelFile model, InputSchema schema)
        : base(form.Factors, model, schema)
    {
        (this.form, weights, columns) = (form, [.. form.Weights], [.. form.Columns.Select(column => column?.ToArray() ?? [])]);
        Require(
            weights.Length > 0 && columns.Length == form.Factors.Count && columns.All(column => column.Length == weights.Length),
            "have a weight and a value of each factor for every stored row");
        Require(columns.Append(weights).Append([form.Intercept, form.Slope]).All(AreModest), "have numbers of ordinary size");
        Require(
            form is { Gamma: > 0 and <= 1e6, Neighbours: null }
                || (form is { Gamma: null, Neighbours: > 0 } && form.Neighbours <= weights.Length),
            "have either a gamma above zero, or from one neighbour to as many as it has rows");
        AtZero = [.. weights.Select((_, row) => columns.Sum(column => column[row] * column[row]))];
    }

    protected override double[] AtZero { get; }

    protected override void Move(double[] layer, int factor, double from, double to) =>
        KernelForm.AddToDistances(layer, columns[factor], to, from);

    protected override double Index(double[] layer)
    {
        var vote = form.Gamma is { } gamma ? RadialVote(layer, gamma) : KernelForm.NeighbourVote(layer, weights, form.Neighbours!.Value);
        return form.Intercept + (form.Slope * vote);
    }

    private double RadialVote(double[] distances, double gamma)
    {
        double vote = 0;
        for (var i = 0; i < distances.Length; i++)
        {
            vote += weights[i] * Math.Exp(-gamma * Math.Abs(distances[i]));
        }

        return vote;
    }
}

using Scoreline.Models.Files;
using Scoreline.Models.Inputs;

namespace Scoreline.Models.Forms;

internal sealed class NetworkScorer : LayerScorer
{
    private readonly (double[] Biases, double[] Weights)[] layers;

    public NetworkScorer(NetworkForm form, ModelFile model, InputSchema schema)
        : base(form.Factors, model, schema)
    {
        layers = [.. form.Layers.Select(layer => (layer?.Biases?.ToArray() ?? [], layer?.Weights?.ToArray() ?? []))];
        Require(layers is [.., { Biases.Length: 1 }] and { Length: <= NetworkForm.MaxLayers },
            $"end in one unit within {NetworkForm.MaxLayers} layers");
        long inputs = form.Factors.Count;
        foreach (var (biases, weights) in layers)
        {
            Require(biases.Length > 0 && weights.Length == inputs * biases.Length, "have a weight from each input of a layer to each unit");
            Require(AreModest(biases.Concat(weights)), "have weights of ordinary size");
            inputs = biases.Length;
        }
    }

    protected override double[] AtZero => layers[0].Biases;

    protected override void Move(double[] layer, int factor, double from, double to) => Feed(layer, layers[0].Weights, factor, to - from);

    protected override double Index(double[] layer)
    {
        foreach (var (biases, weights) in layers.AsSpan(1))
        {
            var next = (double[])biases.Clone();
            for (var unit = 0; unit < layer.Length; unit++)
            {
                Feed(next, weights, unit, Math.Max(0, layer[unit]));
            }

            layer = next;
        }

        return layer[0];
    }

    private static void Feed(double[] units, double[] weights, int input, double value)
    {
        var from = weights.AsSpan(input * units.Length, units.Length);
        for (var unit = 0; unit < from.Length; unit++)
        {
            units[unit] += from[unit] * value;
        }
    }
}

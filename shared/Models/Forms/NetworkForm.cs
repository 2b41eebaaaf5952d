using System.Text.Json.Serialization;
using Scoreline.Models.Files;
using Scoreline.Models.Inputs;

namespace Scoreline.Models.Forms;

/// <summary>
/// A feed-forward network on the factors. Hidden units are rectified, and the last layer's one unit is the log-odds of bad.
/// </summary>
public sealed record NetworkForm : ModelForm
{
    public const int MaxLayers = 5;

    public required IReadOnlyList<Factor> Factors { get; init; }

    public required IReadOnlyList<NetworkLayer> Layers { get; init; }

    public override bool IsFlexible() => true;

    internal override FormScorer Compile(ModelFile model, InputSchema schema) => new NetworkScorer(this, model, schema);
}

/// <param name="Weights">From the first input to each unit, then from the second input, and so on.</param>
public sealed record NetworkLayer(
    [property: JsonConverter(typeof(OneLine<IReadOnlyList<double>>))] IReadOnlyList<double> Biases,
    [property: JsonConverter(typeof(OneLine<IReadOnlyList<double>>))] IReadOnlyList<double> Weights);

using System.Runtime.CompilerServices;
using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Challengers.Neural;

/// <summary>A network's numbers, with the working space to run one row forwards and backwards.</summary>
/// <param name="sizes">The inputs, the units of each hidden layer, and 1.</param>
internal sealed class Network(int[] sizes)
{
    private readonly double[][] outputs = Array.ConvertAll(sizes, size => new double[size]);
    private readonly double[][] errors = Array.ConvertAll(sizes, size => new double[size]);

    /// <summary>For each layer: the biases, then the weights from the first input, from the second, and so on.</summary>
    public double[][] Layers { get; } = [.. sizes.Zip(sizes.Skip(1), (inputs, units) => new double[(inputs + 1) * units])];

    /// <summary>The log-odds of bad.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Forward(Cases cases, int row)
    {
        for (var j = 0; j < cases.Width; j++)
        {
            outputs[0][j] = cases.Columns[j][row];
        }

        for (var layer = 0; layer < Layers.Length; layer++)
        {
            var (inputs, units) = (outputs[layer], outputs[layer + 1]);
            Layers[layer].AsSpan(0, units.Length).CopyTo(units);
            for (var i = 0; i < inputs.Length; i++)
            {
                if (layer == 0 || inputs[i] > 0)
                {
                    Kernels.AddScaled(units, Layers[layer].AsSpan((i + 1) * units.Length, units.Length), inputs[i]);
                }
            }
        }

        return outputs[^1][0];
    }

    /// <summary>Adds the gradient of the last row's loss, given that loss's slope in the log-odds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(double slope, double[][] gradient)
    {
        errors[^1][0] = slope;
        for (var layer = Layers.Length - 1; layer >= 0; layer--)
        {
            var (inputs, error) = (outputs[layer], errors[layer + 1]);
            Kernels.AddScaled(gradient[layer].AsSpan(0, error.Length), error, 1);
            Array.Clear(errors[layer]);
            for (var i = 0; i < inputs.Length; i++)
            {
                if (layer == 0 || inputs[i] > 0)
                {
                    var start = (i + 1) * error.Length;
                    Kernels.AddScaled(gradient[layer].AsSpan(start, error.Length), error, inputs[i]);
                    errors[layer][i] = layer == 0 ? 0 : Kernels.Dot(Layers[layer].AsSpan(start), error, error.Length);
                }
            }
        }
    }

    public NetworkLayer[] ToLayers() =>
        [.. Layers.Select((numbers, layer) => new NetworkLayer(numbers[..sizes[layer + 1]], numbers[sizes[layer + 1]..]))];
}

using Scoreline.Contracts;
using Scoreline.Models.Cards;
using Scoreline.Models.Inputs;

namespace Scoreline.Models.Forms;

/// <summary>Works out a list of factors from a row. It is immutable, so threads share it.</summary>
internal sealed class FactorReader
{
    private readonly int[] slots;
    private readonly Func<double, double>[] functions;

    /// <exception cref="InputException">A factor does not fit the model.</exception>
    public FactorReader(IReadOnlyList<Factor> factors, IReadOnlyList<Characteristic> characteristics, InputSchema schema)
    {
        Owners = [.. factors.Select(factor => FormScorer.PlaceOf(factor?.Characteristic, characteristics))];
        if (Owners.Contains(-1))
        {
            throw new InputException("Every factor must name one of the model's characteristics.");
        }

        slots = [.. factors.Select(factor => schema.SlotOf(factor.Characteristic))];
        functions = [.. factors.Select((factor, i) => factor.Compile(characteristics[Owners[i]], schema))];
        Means = [.. factors.Select(factor => factor.Mean)];
    }

    public int Count => slots.Length;

    /// <summary>The index of each factor's characteristic.</summary>
    public int[] Owners { get; }

    public double[] Means { get; }

    public void Read(ReadOnlySpan<double> row, Span<double> factors)
    {
        for (var i = 0; i < slots.Length; i++)
        {
            factors[i] = functions[i](row[slots[i]]);
        }
    }
}

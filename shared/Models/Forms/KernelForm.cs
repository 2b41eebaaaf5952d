using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json.Serialization;
using Scoreline.Models.Files;
using Scoreline.Models.Inputs;

namespace Scoreline.Models.Forms;

/// <summary>
/// Stored rows vote by their distance d from the applicant's factors. The log-odds of bad are the intercept plus the slope
/// times the vote: Σ weight × exp(-gamma × d²), or ln((bads + ½) / (goods + ½)) among the nearest neighbours.
/// </summary>
public sealed record KernelForm : ModelForm
{
    public required double Intercept { get; init; }

    public required double Slope { get; init; }

    public double? Gamma { get; init; }

    /// <summary>How many rows vote. Any that tie with the furthest of them vote too.</summary>
    public int? Neighbours { get; init; }

    public required IReadOnlyList<Factor> Factors { get; init; }

    /// <summary>One for each stored row: above zero for a bad, below for a good.</summary>
    [JsonConverter(typeof(OneLine<IReadOnlyList<double>>))]
    public required IReadOnlyList<double> Weights { get; init; }

    /// <summary>For each factor, its value in each stored row.</summary>
    [JsonConverter(typeof(OneLine<IReadOnlyList<IReadOnlyList<double>>>))]
    public required IReadOnlyList<IReadOnlyList<double>> Columns { get; init; }

    public override bool IsFlexible() => true;

    /// <summary>
    /// Adds to each row's squared distance the part that one factor's value makes, less the part that an earlier value made.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddToDistances(Span<double> distances, ReadOnlySpan<double> column, double value, double? earlier = null)
    {
        var (old, undo) = (earlier ?? 0, earlier is null ? 0.0 : 1);
        var into = MemoryMarshal.Cast<double, Vector<double>>(distances);
        var lanes = MemoryMarshal.Cast<double, Vector<double>>(column);
        for (var i = 0; i < into.Length; i++)
        {
            Vector<double> now = lanes[i] - new Vector<double>(value), before = lanes[i] - new Vector<double>(old);
            into[i] += (now * now) - (before * before * undo);
        }

        for (var i = into.Length * Vector<double>.Count; i < distances.Length; i++)
        {
            double now = column[i] - value, before = column[i] - old;
            distances[i] += (now * now) - (before * before * undo);
        }
    }

    /// <summary>The vote of the nearest rows, given the squared distance to every row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double NeighbourVote(ReadOnlySpan<double> distances, ReadOnlySpan<double> weights, int neighbours)
    {
        // The furthest of the nearest so far is at the head of the queue.
        var nearest = new PriorityQueue<byte, double>(neighbours);
        var reach = double.PositiveInfinity;
        foreach (var distance in distances)
        {
            if (distance < reach)
            {
                nearest.Enqueue(0, -distance);
                if (nearest.Count > neighbours)
                {
                    nearest.Dequeue();
                }

                reach = nearest.Count == neighbours && nearest.TryPeek(out _, out var furthest) ? -furthest : reach;
            }
        }

        // Rounding must not decide a tie.
        reach += 1e-9;
        double bads = 0.5, goods = 0.5;
        for (var i = 0; i < distances.Length; i++)
        {
            if (distances[i] <= reach)
            {
                (bads, goods) = (bads + Math.Max(weights[i], 0), goods + Math.Max(-weights[i], 0));
            }
        }

        return Math.Log(bads / goods);
    }

    internal override FormScorer Compile(ModelFile model, InputSchema schema) => new KernelScorer(this, model, schema);
}

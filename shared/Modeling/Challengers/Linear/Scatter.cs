using Scoreline.Modeling.Regression;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Challengers.Linear;

/// <summary>The weight and mean of some rows, and their sums of products about that mean.</summary>
internal sealed record Scatter(double Weight, double[] Mean, double[][] Products)
{
    public static Scatter Of(IReadOnlyList<Regressor> columns, double[] weights, CancellationToken cancellation)
    {
        // These are the information matrix of a least-squares problem, whatever its outcomes.
        var problem = GlmProblem.Of(columns, new double[weights.Length], weights, Link.Identity);
        var information = problem.Expand(new double[columns.Count + 1], cancellation).Information;
        return new Scatter(
            information[0][0], [.. problem.Moments.Select(moments => moments.Mean)], [.. information.Skip(1).Select(row => row[1..])]);
    }

    /// <summary>The sums of products of the columns with one another, and with being bad.</summary>
    public static (Scatter Columns, double[] WithBad) Of(
        IReadOnlyList<Regressor> columns, bool[] bad, double[] weights, CancellationToken cancellation)
    {
        var all = Of([.. columns, Regressor.Of("bad", row => bad[row] ? 1 : 0)], weights, cancellation);
        return (new Scatter(all.Weight, all.Mean[..^1], [.. all.Products[..^1].Select(row => row[..^1])]), all.Products[^1][..^1]);
    }

    /// <summary>Puts in front of the slopes the intercept that gives this index at the mean.</summary>
    public double[] Through(double indexAtMean, double[] slopes) => [indexAtMean - Kernels.Dot(Mean, slopes, slopes.Length), .. slopes];
}

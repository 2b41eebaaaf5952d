using Scoreline.Contracts;
using Scoreline.Modeling.Preparation;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Regression;

/// <summary>The deviance at some coefficients, with the log-likelihood's gradient and its information matrix.</summary>
internal sealed record Expansion(double Deviance, double[] Gradient, double[][] Information);

/// <summary>
/// Regressors, outcomes and weights. An intercept is implied, and comes first among the coefficients. Weights count as
/// repeats of a row, and may be zero. For accuracy, <see cref="Expand"/> measures each regressor from its mean.
/// </summary>
internal sealed record GlmProblem(IReadOnlyList<Regressor> X, double[] Y, double[] Weights, Link Link, Moments[] Moments)
{
    public const int MaxRegressors = 1000;

    // The stripes depend on the row count alone and are added in order, so the thread count cannot change a sum.
    private const int MaxStripes = 8;
    private const int MinStripeRows = 8192;

    /// <exception cref="InputException">There are too many regressors.</exception>
    public static GlmProblem Of(IReadOnlyList<Regressor> x, double[] y, double[] weights, Link link = Link.Logit) =>
        x.Count <= MaxRegressors
            ? new(x, y, weights, link, [.. x.AsParallel().AsOrdered().Select(regressor => regressor.Measure(weights))])
            : throw new InputException(
                $"The regression has {x.Count} terms, and at most {MaxRegressors} can be fitted. Exclude columns, or use WoE inputs.");

    /// <summary>A regression of bad.</summary>
    public static GlmProblem Of(IReadOnlyList<Regressor> x, Sample sample, Link link = Link.Logit) =>
        Of(x, Array.ConvertAll(sample.Bad, bad => bad ? 1.0 : 0), sample.Weights, link);

    public GlmProblem Keep(IReadOnlyList<int> regressors) =>
        this with { X = [.. regressors.Select(j => X[j])], Moments = [.. regressors.Select(j => Moments[j])] };

    /// <summary>How far the intercept at the regressors' means lies above the intercept at zero.</summary>
    public double MeanEffect(double[] coefficients) => Moments.Select((moments, j) => moments.Mean * coefficients[j + 1]).Sum();

    /// <summary>The same index, with its intercept at the regressors' means.</summary>
    public double[] Centred(double[] coefficients) => [coefficients[0] + MeanEffect(coefficients), .. coefficients[1..]];

    /// <param name="centred">Coefficients whose intercept is the index at the regressors' means.</param>
    public Expansion Expand(double[] centred, CancellationToken cancellation)
    {
        var stripes = new Expansion[Math.Clamp(Y.Length / MinStripeRows, 1, MaxStripes)];
        var rows = (Y.Length + stripes.Length - 1) / stripes.Length;
        var parallel = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, stripes.Length, parallel, s => stripes[s] = Sum(centred, s * rows, Math.Min(Y.Length, (s + 1) * rows)));
        var (gradient, information) = (stripes[0].Gradient, stripes[0].Information);
        foreach (var stripe in stripes.Skip(1))
        {
            Kernels.AddScaled(gradient, stripe.Gradient, 1);
            for (var i = 0; i < information.Length; i++)
            {
                Kernels.AddScaled(information[i], stripe.Information[i], 1);
            }
        }

        for (var i = 0; i < information.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                information[j][i] = information[i][j];
            }
        }

        return new Expansion(stripes.Sum(stripe => stripe.Deviance), gradient, information);
    }

    private Expansion Sum(double[] centred, int from, int to)
    {
        const int Rows = Regressor.BlockRows;
        var (gradient, information) = (new double[centred.Length], Array.ConvertAll(centred, _ => new double[centred.Length]));
        var columns = Array.ConvertAll(centred, _ => new double[Rows]);
        double[] index = new double[Rows], slopes = new double[Rows], curvatures = new double[Rows], weighted = new double[Rows];
        double deviance = 0;
        Array.Fill(columns[0], 1);
        for (var start = from; start < to; start += Rows)
        {
            var count = Math.Min(Rows, to - start);
            Array.Fill(index, centred[0]);
            for (var j = 1; j < columns.Length; j++)
            {
                var block = columns[j].AsSpan(0, count);
                X[j - 1].Fill(start, block);
                Kernels.AddScaled(block, columns[0].AsSpan(0, count), -Moments[j - 1].Mean);
                Kernels.AddScaled(index, columns[j], centred[j]);
            }

            for (var i = 0; i < Rows; i++)
            {
                var weight = i < count ? Weights[start + i] : 0;
                var loss = weight > 0 ? RowLoss.At(Link, index[i], Y[start + i]) : default;
                (deviance, slopes[i], curvatures[i]) = (deviance + (weight * loss.Deviance), weight * loss.Slope, weight * loss.Curvature);
            }

            Kernels.AddDots(slopes, columns, gradient);
            for (var j = 0; j < columns.Length; j++)
            {
                columns[j].CopyTo(weighted, 0);
                Kernels.Multiply(weighted, curvatures);
                Kernels.AddDots(weighted, columns, information[j].AsSpan(0, j + 1));
            }
        }

        return new Expansion(deviance, gradient, information);
    }
}

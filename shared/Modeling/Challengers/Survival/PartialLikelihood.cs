using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Regression;

namespace Scoreline.Modeling.Challengers.Survival;

/// <summary>Cox's partial log-likelihood with Efron's rule for ties, at some coefficients.</summary>
/// <param name="Steps">The baseline hazard at each time with a default, earliest first.</param>
internal sealed record PartialLikelihood(
    double[] Beta, double LogLikelihood, double[] Gradient, double[][] Information, (double Time, double Hazard)[] Steps)
{
    private const int MaxIterations = 25;
    private const int MaxHalvings = 20;

    /// <summary>Newton's method on the log-likelihood less ridge × |b|² / 2. Null when a coefficient runs off to infinity.</summary>
    public static PartialLikelihood? Maximise(Cases cases, Lifetimes lives, double ridge, CancellationToken cancellation)
    {
        var at = At(cases, lives, new double[cases.Width], ridge, cancellation);
        var aliased = new Cholesky(at.Information).LeftOut;
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var factor = new Cholesky(at.Information, aliased);
            var (from, step) = (at, factor.Solve(at.Gradient));
            if (step.All(move => Math.Abs(move) < 1e-8))
            {
                return factor.LeftOut.SequenceEqual(aliased) ? at : null;
            }

            var uphill = Enumerable.Range(0, MaxHalvings)
                .Select(halvings =>
                    At(cases, lives, [.. from.Beta.Select((b, j) => b + Math.ScaleB(step[j], -halvings))], ridge, cancellation))
                .FirstOrDefault(next => double.IsFinite(next.LogLikelihood) && next.LogLikelihood >= from.LogLikelihood * (1 + 1e-10));
            if (uphill is null)
            {
                break;
            }

            at = uphill;
        }

        return null;
    }

    private static PartialLikelihood At(Cases cases, Lifetimes lives, double[] beta, double ridge, CancellationToken cancellation)
    {
        double[] index = cases.Index([0, .. beta]), gradient = [.. beta.Select(b => -ridge * b)], exposure = new double[cases.Count];
        double[][] information = [.. beta.Select((_, i) => beta.Select((_, j) => i == j ? ridge : 0).ToArray())];
        double[] atRisk = new double[beta.Length + 1], tied = new double[beta.Length + 1], mean = new double[beta.Length];
        var (logLikelihood, hazards) = (-ridge * beta.Sum(b => b * b) / 2, new double[lives.Ends.Length]);
        foreach (var (end, rows) in lives.Ends.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            int[] defaults = Array.FindAll(rows, row => lives.Defaulted[row]);
            Array.Clear(tied);
            Array.ForEach(rows, row => Add(atRisk, row));
            Array.ForEach(defaults, row => Add(tied, row));

            // Each tied default in turn faces the set at risk, less a growing share of all the tied ones.
            double weight = defaults.Sum(row => lives.Weights[row]) / defaults.Length, escaped = 0;
            foreach (var (turn, row) in defaults.Index())
            {
                var gone = (double)turn / defaults.Length;
                var total = atRisk[0] - (gone * tied[0]);
                (hazards[end], escaped) = (hazards[end] + (weight / total), escaped + (gone * weight / total));
                logLikelihood += (lives.Weights[row] * index[row]) - (weight * Math.Log(total));
                for (var j = 0; j < beta.Length; j++)
                {
                    mean[j] = (atRisk[j + 1] - (gone * tied[j + 1])) / total;
                    gradient[j] += (lives.Weights[row] * cases.Columns[j][row]) - (weight * mean[j]);
                    Kernels.AddScaled(information[j].AsSpan(0, j + 1), mean, -weight * mean[j]);
                }
            }

            Array.ForEach(defaults, row => exposure[row] = -escaped);
        }

        AddSquares(cases, lives, index, hazards, exposure, information, cancellation);
        var steps = lives.Ends.Select((rows, end) => (lives.Times[rows[0]], Hazard: hazards[end])).Where(step => step.Hazard > 0).Reverse();
        return new PartialLikelihood(beta, logLikelihood, gradient, information, [.. steps]);

        void Add(double[] sums, int row)
        {
            var risk = lives.Weights[row] * Math.Exp(index[row]);
            sums[0] += risk;
            for (var j = 0; j < beta.Length; j++)
            {
                sums[j + 1] += risk * cases.Columns[j][row];
            }
        }
    }

    // A row's x x' enters the information once, weighed by all the hazard that it lived through.
    private static void AddSquares(
        Cases cases, Lifetimes lives, double[] index, double[] hazards, double[] exposure, double[][] information,
        CancellationToken cancellation)
    {
        double cumulative = 0;
        for (var end = hazards.Length - 1; end >= 0; end--)
        {
            cumulative += hazards[end];
            Array.ForEach(lives.Ends[end], row => exposure[row] = (exposure[row] + cumulative) * lives.Weights[row] * Math.Exp(index[row]));
        }

        var scatter = Linear.Scatter.Of(cases.Regressors, exposure, cancellation);
        foreach (var (j, row) in information.Index())
        {
            Kernels.AddScaled(row.AsSpan(0, j + 1), scatter.Products[j], 1);
            Kernels.AddScaled(row.AsSpan(0, j + 1), scatter.Mean, scatter.Weight * scatter.Mean[j]);
        }
    }
}

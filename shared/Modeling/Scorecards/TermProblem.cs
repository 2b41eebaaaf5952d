using Scoreline.Modeling.Regression;

namespace Scoreline.Modeling.Scorecards;

/// <summary>
/// Newton's quadratic for one characteristic: maximise Σ (pull × b - information × b² / 2) less the penalty, over each bin's
/// log-odds b. The common level and the bins past the chain are solved in closed form, which leaves q'd - d'Hd / 2 in the steps d.
/// </summary>
internal sealed class TermProblem
{
    private readonly SmoothPrior prior;
    private readonly double[] pull;
    private readonly double[] information;
    private readonly double[][] hessian;
    private readonly double[] gradient;
    private readonly double[] sharesAbove;
    private readonly double[] withLevel;
    private readonly double levelPull;
    private readonly double levelInformation = 1e-12;
    private Cholesky? whole;

    public TermProblem(SmoothPrior prior, double[] pull, double[] information)
    {
        (this.prior, this.pull, this.information) = (prior, pull, information);
        for (var bin = 0; bin < pull.Length; bin++)
        {
            levelPull += pull[bin] * Tie(bin);
            levelInformation += information[bin] * Tie(bin);
        }

        // Step s adds 1 - share to the bins above it and takes share from the rest, so the ordinary rows' mean stays at the level.
        var (pullAbove, above) = (Above(pull), Above(information));
        var (chainPull, chain) = (pull.Take(prior.Chain).Sum(), information.Take(prior.Chain).Sum());
        (sharesAbove, withLevel, gradient, hessian) = (Above(prior.Shares), new double[Steps], new double[Steps], new double[Steps][]);
        for (var s = 0; s < Steps; s++)
        {
            withLevel[s] = above[s] - (sharesAbove[s] * chain);
            gradient[s] = pullAbove[s] - (sharesAbove[s] * chainPull) - (withLevel[s] * levelPull / levelInformation);
            hessian[s] = new double[Steps];
            for (var t = 0; t <= s; t++)
            {
                hessian[s][t] = hessian[t][s] = prior.Precision(s, t) + above[s] - (sharesAbove[t] * above[s])
                    - (sharesAbove[s] * withLevel[t]) - (withLevel[s] * withLevel[t] / levelInformation);
            }
        }
    }

    public int Steps => prior.Steps;

    public double Information => information.Sum();

    private Cholesky Whole => whole ??= new Cholesky(hessian, tolerance: 0);

    /// <summary>The best steps with these signs, where 0 leaves a step free, by block principal pivoting.</summary>
    public double[] Solve(int[] signs)
    {
        var (flat, steps) = (new bool[Steps], Whole.Solve(gradient));
        var (fewest, patience) = (int.MaxValue, 0);
        for (var round = 0; round < 20 * Steps; round++)
        {
            int[] wrong = [.. Enumerable.Range(0, Steps).Where(s => flat[s] ? signs[s] * Slope(steps, s) > 1e-9 : signs[s] * steps[s] < 0)];
            if (wrong is [])
            {
                break;
            }

            // Swapping every wrong step at once can cycle. Swapping only the last cannot.
            (fewest, patience) = wrong.Length < fewest ? (wrong.Length, 3) : (fewest, patience - 1);
            foreach (var s in patience > 0 ? wrong : wrong[^1..])
            {
                flat[s] = !flat[s];
            }

            steps = new Cholesky(hessian, flat, 0).Solve(gradient);
        }

        return [.. steps.Select((step, s) => signs[s] * step < 0 ? 0 : step)];
    }

    /// <summary>The penalised deviance that a result of <see cref="Solve"/> saves, against no steps.</summary>
    public double Gain(double[] steps) => Kernels.Dot(gradient, steps, Steps);

    /// <summary>Multiplies by the posterior covariance of the steps.</summary>
    public double[] Uncertain(double[] vector) => Whole.Solve(vector);

    /// <summary>The effective degrees of freedom of a bin past the chain.</summary>
    public double Freedom(int bin) => (1 - Tie(bin)) * (1 - (information[bin] * Tie(bin) / levelInformation));

    /// <summary>The common level, and each bin's log-odds above it.</summary>
    public (double Level, double[] Effects) Effects(double[] steps)
    {
        var (level, effects) = ((levelPull - Kernels.Dot(withLevel, steps, Steps)) / levelInformation, new double[pull.Length]);
        for (var bin = 0; bin < effects.Length; bin++)
        {
            effects[bin] = bin >= prior.Chain ? prior.Variance(bin) * Tie(bin) * (pull[bin] - (information[bin] * level))
                : bin == 0 ? -Kernels.Dot(sharesAbove, steps, Steps)
                : effects[bin - 1] + steps[bin - 1];
        }

        return (level, effects);
    }

    // How closely a bin follows the common level.
    private double Tie(int bin) => bin < prior.Chain ? 1 : 1 / (1 + (information[bin] * prior.Variance(bin)));

    private double Slope(double[] steps, int s) => gradient[s] - Kernels.Dot(hessian[s], steps, Steps);

    private double[] Above(double[] values)
    {
        var (sums, sum) = (new double[Steps], 0.0);
        for (var s = Steps - 1; s >= 0; s--)
        {
            sums[s] = sum += values[s + 1];
        }

        return sums;
    }
}

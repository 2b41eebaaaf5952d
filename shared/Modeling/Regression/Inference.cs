using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Scoreline.Models.Files;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Regression;

/// <summary>The tests and measures of a fit. Weights count as repeats of a row, so the sample size is their sum.</summary>
internal static class Inference
{
    /// <param name="groupOf">The characteristic or interaction of each original regressor.</param>
    public static RegressionRecord Describe(Estimate estimate, Func<int, string> groupOf)
    {
        var (fit, problem) = (estimate.Fit, estimate.Fit.Problem);
        var record = Describe(fit, fit.Coefficients.Length);
        double? freedom = problem.Link == Link.Identity ? Math.Max(1, problem.Weights.Sum() - fit.Coefficients.Length) : null;
        var dispersion = fit.Deviance / freedom ?? 1;
        double[][] covariance = [.. fit.Covariance().Select(row => Array.ConvertAll(row, value => value * dispersion))];
        var groups = Enumerable.Range(0, problem.X.Count).GroupBy(j => groupOf(estimate.Kept[j]));
        var gain = Misfit(problem, record.NullDeviance) - Misfit(problem, fit.Deviance);
        return record with
        {
            Coefficients =
            [
                .. record.Coefficients.Select((c, j) =>
                    estimate.Restrained.Contains(j - 1) || covariance[j][j] <= 0 ? c : Tested(c, Math.Sqrt(covariance[j][j]), freedom)),
            ],
            WaldTests = [.. groups.Where(g => !estimate.Restrained.Overlaps(g))
                .Select(g => Wald(g.Key, [.. g], fit.Coefficients, covariance))],
            LikelihoodRatio = Test("all terms", gain, problem.X.Count),
        };
    }

    /// <summary>Estimates and measures of fit, with no tests.</summary>
    public static RegressionRecord Describe(GlmFit fit, double parameters)
    {
        var (problem, total) = (fit.Problem, fit.Problem.Weights.Sum());
        var slope = MeanSlope(fit);
        var counted = parameters + (problem.Link == Link.Identity ? 1 : 0);
        return new RegressionRecord
        {
            Link = problem.Link,
            Coefficients =
            [
                new CoefficientEstimate("(intercept)", fit.Coefficients[0]),
                .. problem.X.Zip(fit.Coefficients.Skip(1), (regressor, b) => new CoefficientEstimate(regressor.Name, b)
                {
                    OddsRatio = problem.Link == Link.Logit ? Ratio(b) : null,
                    MarginalEffect = b * slope,
                }),
            ],
            Deviance = fit.Deviance,
            NullDeviance = NullDeviance(problem),
            Parameters = parameters,
            Aic = Misfit(problem, fit.Deviance) + (2 * counted),
            Bic = Misfit(problem, fit.Deviance) + (Math.Log(total) * counted),
            Iterations = fit.Iterations,
        };
    }

    /// <summary>-2 × the log-likelihood at a deviance.</summary>
    public static double Misfit(GlmProblem problem, double deviance)
    {
        if (problem.Link != Link.Identity)
        {
            return deviance;
        }

        var total = problem.Weights.Sum();
        return total * (1 + Math.Log(2 * Math.PI * Math.Max(deviance / total, 1e-300)));
    }

    public static ChiSquareTest Test(string name, double statistic, int freedom)
    {
        var pValue = freedom > 0 && statistic > 0 ? SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2) : 1;
        return new ChiSquareTest(name, Math.Max(0, statistic), freedom, pValue);
    }

    private static double NullDeviance(GlmProblem problem)
    {
        var total = problem.Weights.Sum();
        var rate = Kernels.Dot(problem.Y, problem.Weights, problem.Y.Length) / total;
        return total * (problem.Link == Link.Identity
            ? rate * (1 - rate)
            : -2 * ((rate * Math.Log(rate)) + ((1 - rate) * Math.Log(1 - rate))));
    }

    // A logit's slope is its curvature, which the information matrix has already added up.
    private static double MeanSlope(GlmFit fit) => fit.Problem.Link switch
    {
        Link.Logit => fit.Expansion.Information[0][0] / fit.Problem.Weights.Sum(),
        Link.Probit => fit.Index()
            .Zip(fit.Problem.Weights, (index, weight) => weight * Gaussian.Density(index))
            .Sum() / fit.Problem.Weights.Sum(),
        _ => 1,
    };

    private static CoefficientEstimate Tested(CoefficientEstimate c, double error, double? freedom)
    {
        var statistic = c.Estimate / error;
        var reach = error * (freedom is { } few and < 1e6 ? StudentT.InvCDF(0, 1, few, 0.975) : Normal.InvCDF(0, 1, 0.975));
        var tail = freedom is { } n and < 1e6 ? StudentT.CDF(0, 1, n, -Math.Abs(statistic)) : Gaussian.Cdf(-Math.Abs(statistic));
        return c with
        {
            StandardError = error,
            Statistic = statistic,
            PValue = 2 * tail,
            Interval = [c.Estimate - reach, c.Estimate + reach],
            OddsRatioInterval = (c.OddsRatio, Ratio(c.Estimate - reach), Ratio(c.Estimate + reach)) is (not null, { } low, { } high)
                ? [low, high]
                : null,
        };
    }

    private static ChiSquareTest Wald(string name, int[] regressors, double[] coefficients, double[][] covariance)
    {
        var block = new Cholesky([.. regressors.Select(i => Array.ConvertAll(regressors, j => covariance[i + 1][j + 1]))]);
        return Test(name, block.InverseForm(Array.ConvertAll(regressors, j => coefficients[j + 1])), regressors.Length);
    }

    private static double? Ratio(double logRatio) => Math.Exp(logRatio) is < double.PositiveInfinity and var ratio ? ratio : null;
}

namespace Scoreline.Modeling.Regression;

internal enum GlmStatus
{
    Converged,

    /// <summary>The likelihood keeps rising as some coefficients run off to infinity.</summary>
    Separated,
    NotConverged,
}

/// <summary>The end of a fit, which is an estimate only if <paramref name="Status"/> says so.</summary>
/// <param name="Coefficients">The intercept, then one for each regressor.</param>
/// <param name="Expansion">At the estimate, about the regressors' means and without the penalty.</param>
/// <param name="Factor">Of the information matrix with the ridge added.</param>
internal sealed record GlmFit(
    GlmProblem Problem, double[] Coefficients, Expansion Expansion, Cholesky Factor, GlmStatus Status, int Iterations)
{
    /// <summary>Regressors that earlier ones explain. Their coefficients are zero.</summary>
    public IReadOnlyList<int> Aliased { get; init; } = [];

    /// <summary>Regressors whose coefficients were still moving when a fit failed, fastest first.</summary>
    public IReadOnlyList<int> Diverging { get; init; } = [];

    public double Deviance => Expansion.Deviance;

    /// <summary>The linear predictor of every row.</summary>
    public double[] Index() => Regressor.Combine(Problem.X, Coefficients, Problem.Y.Length);

    /// <summary>The inverse information of <see cref="Coefficients"/>. For the identity link, multiply by the residual variance.</summary>
    public double[][] Covariance()
    {
        var covariance = Factor.Inverse();
        double[] toZero = [1, .. Problem.Moments.Select(moments => -moments.Mean)];
        var first = Factor.Solve(toZero);
        first[0] = Factor.InverseForm(toZero);
        for (var j = 0; j < first.Length; j++)
        {
            covariance[0][j] = covariance[j][0] = first[j];
        }

        return covariance;
    }
}

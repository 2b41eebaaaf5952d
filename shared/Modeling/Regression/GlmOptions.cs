namespace Scoreline.Modeling.Regression;

/// <summary>Penalties have an entry for each regressor; the intercept is never penalised.</summary>
internal sealed record GlmOptions
{
    /// <summary>Adds ridge × b² / 2 to the negative log-likelihood.</summary>
    public double[]? Ridge { get; init; }

    /// <summary>Adds lasso × |b| to the negative log-likelihood.</summary>
    public double[]? Lasso { get; init; }

    /// <summary>Coefficients to start from, the intercept first.</summary>
    public double[]? Start { get; init; }

    /// <summary>The fit ends when no coefficient's step moves the index by this much across its regressor's range.</summary>
    public double Tolerance { get; init; } = 1e-8;

    public int MaxIterations { get; init; } = 100;
}

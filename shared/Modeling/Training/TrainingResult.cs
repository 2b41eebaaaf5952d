using Scoreline.Contracts;
using Scoreline.Modeling.Preparation;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Files;

namespace Scoreline.Modeling.Training;

/// <summary>A model with the rows that it was fitted and measured on, as they were read.</summary>
public sealed record TrainingResult(Model Model, Sample Train, Sample? Holdout)
{
    internal Func<RowDiagnostics>? Diagnostics { get; init; }

    /// <summary>Works out the residual, leverage and Cook's distance of each row that was fitted.</summary>
    /// <exception cref="InputException">The model is not a single regression.</exception>
    public RowDiagnostics Diagnose() => Diagnostics?.Invoke()
        ?? throw new InputException("Row diagnostics are for the woe, logistic, probit and linear families, with no segments.");
}

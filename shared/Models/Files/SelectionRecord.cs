namespace Scoreline.Models.Files;

/// <summary>The search for characteristics. What it left out is in <see cref="TrainingRecord.Dropped"/>.</summary>
public sealed record SelectionRecord(IReadOnlyList<SelectionStep> Steps, PenaltyRecord? Lasso = null);

public enum SelectionAction
{
    Add,
    Remove,
}

/// <summary>A stepwise move, with the model's fit after it and the move's likelihood-ratio p-value.</summary>
public sealed record SelectionStep(SelectionAction Action, string Characteristic, double Deviance, double Aic, double Bic, double PValue);

namespace Scoreline.Models.Files;

public sealed record TimeSplitRecord(string Column, Period Train, Period Holdout);

/// <summary>First and last dates, both included.</summary>
public sealed record Period(DateOnly From, DateOnly To);

/// <summary>The recipe's performance on rows that each repeat of it had not seen: the mean, and every repeat.</summary>
public sealed record ResamplingEstimate(double Auc, double AucStandardDeviation, double Gini, double Ks, IReadOnlyList<Performance> Repeats)
{
    /// <summary>Efron's blend of the training AUC (0.368) and the out-of-bag AUC (0.632), for the bootstrap.</summary>
    public double? Auc632 { get; init; }
}

/// <summary>The rows that the model was fitted on, and the change to its log-odds of bad that restored the true bad rate.</summary>
public sealed record BalanceRecord(int Rows, double FittedBadRate, double TrueBadRate, double LogOddsShift);

namespace Scoreline.Models.Files;

/// <summary>The model with and without reject inference, on the holdout if there is one.</summary>
public sealed record RejectInferenceRecord
{
    public required string Method { get; init; }

    public required int Rejects { get; init; }

    public required double AcceptedBadRate { get; init; }

    /// <summary>The bad rate given to the rejects, by a method that gives them outcomes.</summary>
    public double? InferredBadRate { get; init; }

    public int? Iterations { get; init; }

    /// <summary>The bivariate probit's correlation between the unexplained parts of being accepted and of being bad.</summary>
    public double? Correlation { get; init; }

    public double? CorrelationStandardError { get; init; }

    public required bool OnHoldout { get; init; }

    public required RejectComparison With { get; init; }

    public required RejectComparison Without { get; init; }
}

/// <param name="Accepted">Performance on accepted applications, whose outcomes are known.</param>
/// <param name="AucBounds">The lowest and highest AUC on all applicants that any outcomes of the rejects could give.</param>
public sealed record RejectComparison(Performance Accepted, IReadOnlyList<double> AucBounds, double AcceptedMeanPd, double RejectedMeanPd);

namespace Scoreline.Models.Files;

/// <summary>The segments, and the whole model beside one fitted with no segments.</summary>
/// <param name="OnHoldout">Whether the AUCs are from the holdout. Those from training rows favour segments.</param>
public sealed record SegmentationRecord(IReadOnlyList<SegmentSummary> Segments, bool OnHoldout, double Auc, double UnsegmentedAuc)
{
    /// <summary>DeLong's test of the difference.</summary>
    public double? PValue { get; init; }
}

/// <summary>A segment's training rows, and both models' AUC inside it where it has goods and bads to measure on.</summary>
public sealed record SegmentSummary(string Name, int Rows, int Bads, double? Auc = null, double? UnsegmentedAuc = null)
{
    public RegressionRecord? Regression { get; init; }

    public SelectionRecord? Selection { get; init; }

    /// <summary>The columns that this segment's model leaves out.</summary>
    public IReadOnlyList<DroppedColumn> Dropped { get; init; } = [];
}

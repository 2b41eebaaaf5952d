namespace Scoreline.Models.Files;

public enum RecalibrationMethod
{
    Intercept,
    Slope,
    Polynomial,
    TargetRate,
}

/// <param name="Parent">The id of the model that was recalibrated.</param>
/// <param name="Coefficients">The new log-odds of good as a polynomial in the parent's, constant first.</param>
/// <param name="BadRate">The rate observed, or the target.</param>
public sealed record RecalibrationRecord(
    string Parent, RecalibrationMethod Method, IReadOnlyList<double> Coefficients, double BadRate, double MeanPdBefore, double MeanPdAfter)
{
    /// <summary>Null when the population was the parent's own baseline.</summary>
    public int? Rows { get; init; }

    /// <summary>The SHA-256 of the data file.</summary>
    public string? DataHash { get; init; }
}

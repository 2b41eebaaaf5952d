namespace Scoreline.Modeling.Regression;

/// <summary>
/// How a characteristic enters a regression. Under all but the last two, a categorical one is an indicator for each level.
/// </summary>
public enum Coding
{
    Raw,
    Standardised,
    Log,

    /// <summary>The value and its square.</summary>
    Square,

    /// <summary>The value held between its 1st and 99th percentiles.</summary>
    Winsorised,

    /// <summary>An indicator for each bin but the first.</summary>
    Indicator,
    Woe,
}

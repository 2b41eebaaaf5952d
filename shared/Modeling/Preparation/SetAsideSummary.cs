namespace Scoreline.Modeling.Preparation;

/// <param name="Row">Counts the rows of data from 1.</param>
public sealed record RuleFailure(int Row, string Field, string Cause);

/// <summary>How many rows break one rule.</summary>
public sealed record RuleTally(string Field, string Cause, int Rows);

/// <summary>What is said of a check in JSON. <paramref name="Rejection"/> is null unless the data set is rejected.</summary>
public sealed record SetAsideSummary(
    int Rows, double Share, string? Rejection, IReadOnlyList<RuleTally> Rules, IReadOnlyList<RuleFailure> First);

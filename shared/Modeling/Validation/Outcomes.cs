namespace Scoreline.Modeling.Validation;

/// <summary>What happened to some rows, with the grades given to them elsewhere, if any.</summary>
internal sealed record Outcomes(bool[] Bad, double[] Weights, Grouping? Grades)
{
    public Outcomes Take(int[] rows) => new(
        Candidate.Pick(Bad, rows)!,
        Candidate.Pick(Weights, rows)!,
        Grades is null ? null : Grades with { GroupOfRow = Candidate.Pick(Grades.GroupOfRow, rows)! });
}

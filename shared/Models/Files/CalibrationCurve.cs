namespace Scoreline.Models.Files;

/// <summary>
/// A polynomial, constant first, over the range that it was fitted on. Beyond that it goes on in a straight line with its mean
/// slope, since a polynomial would turn back.
/// </summary>
public sealed record CalibrationCurve(IReadOnlyList<double> Coefficients, double From, double To)
{
    public const int MaxDegree = 5;
    private const int Steps = 1000;

    public double At(double logOdds)
    {
        var inside = Math.Clamp(logOdds, From, To);
        return Polynomial(inside) + (inside == logOdds ? 0 : MeanSlope() * (logOdds - inside));
    }

    public double MeanSlope() => (Polynomial(To) - Polynomial(From)) / (To - From);

    public bool Rises() => Coefficients is { Count: >= 2 and <= MaxDegree + 1 } && From < To && double.IsFinite(MeanSlope())
        && Enumerable.Range(0, Steps)
            .All(i => Polynomial(double.Lerp(From, To, (i + 1.0) / Steps)) > Polynomial(double.Lerp(From, To, 1.0 * i / Steps)));

    private double Polynomial(double x)
    {
        double value = 0;
        for (var i = Coefficients.Count - 1; i >= 0; i--)
        {
            value = (value * x) + Coefficients[i];
        }

        return value;
    }
}

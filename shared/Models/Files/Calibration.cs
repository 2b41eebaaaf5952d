using Scoreline.Contracts;

namespace Scoreline.Models.Files;

/// <summary>Curves that the log-odds of good pass through, in order.</summary>
/// <param name="KeepsScore">The score stays the form's own, as a card's must, and only the PD changes.</param>
public sealed record Calibration(IReadOnlyList<CalibrationCurve> Curves, bool KeepsScore)
{
    public const int MaxCurves = 100;

    public double Apply(double logOdds)
    {
        for (var i = 0; i < Curves.Count; i++)
        {
            logOdds = Curves[i].At(logOdds);
        }

        return logOdds;
    }

    internal double Invert(double logOdds)
    {
        double low = -1e4, high = 1e4;
        for (var step = 0; step < 64; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = Apply(middle) < logOdds ? (middle, high) : (low, middle);
        }

        return high;
    }

    internal void Check()
    {
        if (Curves is not { Count: > 0 and <= MaxCurves } || !Curves.All(curve => curve?.Rises() is true))
        {
            throw new InputException($"The model's calibration must have 1 to {MaxCurves} curves, and each must rise throughout.");
        }
    }
}

using MathNet.Numerics.RootFinding;
using Scoreline.Contracts;
using Scoreline.Data.Tables;
using Scoreline.Modeling.Preparation;
using Scoreline.Modeling.Regression;
using Scoreline.Modeling.Sampling;
using Scoreline.Modeling.Validation;
using Scoreline.Models.Files;
using Scoreline.Models.Scoring;

namespace Scoreline.Modeling.Recalibration;

/// <summary>Makes a new model whose PDs fit new outcomes or a target rate. It ranks as its parent does, but for rounding.</summary>
public static class Recalibrator
{
    private const double MaxShift = 100;
    private const double LeastPd = 1e-12;

    /// <param name="degree">The polynomial's degree.</param>
    /// <param name="dataHash">The hash of the file that the sample came from, for the record.</param>
    /// <exception cref="InputException">The outcomes do not give a sound calibration.</exception>
    public static Model ToOutcomes(
        Model parent, Sample sample, RecalibrationMethod method, int degree = 2, string? dataHash = null,
        CancellationToken cancellation = default)
    {
        degree = method switch
        {
            RecalibrationMethod.Intercept => 0,
            RecalibrationMethod.Slope => 1,
            RecalibrationMethod.Polynomial when degree is >= 2 and <= CalibrationCurve.MaxDegree => degree,
            RecalibrationMethod.Polynomial => throw new InputException($"The degree must be from 2 to {CalibrationCurve.MaxDegree}."),
            _ => throw new InputException("Recalibrating on outcomes takes the method intercept, slope or polynomial."),
        };
        if (!sample.HasBoth())
        {
            throw new InputException("Recalibrating needs both goods and bads.");
        }

        var rate = sample.BadRate();
        return Make(
            parent,
            file => LogOdds(file, sample.Table, cancellation),
            sample.Weights,
            logOdds => degree == 0 ? Shift(logOdds, sample.Weights, rate) : Fit(logOdds, sample, degree, cancellation),
            new RecalibrationRecord(parent.Id, method, [], rate, 0, 0) { Rows = sample.Count, DataHash = dataHash });
    }

    /// <summary>Shifts the log-odds until the mean PD is the target.</summary>
    /// <param name="population">The applications to average over. The model's training population by default.</param>
    /// <exception cref="InputException">The rate is not between 0 and 1, or there is no population.</exception>
    public static Model ToRate(
        Model parent, double rate, Table? population = null, double[]? weights = null, string? dataHash = null,
        CancellationToken cancellation = default)
    {
        if (rate is not (>= 1e-6 and <= 1 - 1e-6))
        {
            throw new InputException("The target rate must be between 0 and 1, as in 0.04.");
        }

        if (population is null && parent.File.Baseline is null)
        {
            throw new InputException("This model does not record its training population. Give a file of applications to average over.");
        }

        if (population?.RowCount == 0 || (weights is not null && !(weights.All(weight => weight >= 0) && double.IsNormal(weights.Sum()))))
        {
            throw new InputException("The applications to average over need rows, and weights that are 0 or more and not all 0.");
        }

        var shares = population is null ? [.. parent.File.Baseline!.Scores.Select(score => score.Share)]
            : weights ?? [.. Enumerable.Repeat(1.0, population.RowCount)];
        return Make(
            parent,
            file => population is null
                ? [.. file.Baseline!.Scores.Select(s => LogOdds(file.PdAt(s.Score)))]
                : LogOdds(file, population, cancellation),
            shares,
            logOdds => Shift(logOdds, shares, rate),
            new RecalibrationRecord(parent.Id, RecalibrationMethod.TargetRate, [], rate, 0, 0)
            {
                Rows = population?.RowCount,
                DataHash = dataHash,
            });
    }

    private static Model Make(
        Model parent, Func<ModelFile, double[]> logOddsOf, double[] weights, Func<double[], CalibrationCurve> fit,
        RecalibrationRecord record)
    {
        var before = logOddsOf(parent.File);
        var curve = fit(before);
        var file = Rescaling.Apply(parent.File, curve);
        var after = logOddsOf(file);
        if (file.Calibration is null)
        {
            // Whole points miss the mean by up to half a point. The scale's odds take up the rest.
            var rest = Shift(after, weights, record.BadRate).Coefficients[0];
            file = file with { Scale = file.Scale with { Odds = file.Scale.Odds * Math.Exp(rest) } };
            after = Array.ConvertAll(after, logOdds => logOdds + rest);
        }

        // PDs beyond the reach of a double were fitted at its limit, and may not move as the fit supposed.
        if (before.Any(logOdds => Math.Abs(logOdds) >= LogOdds(2 * LeastPd))
            && Math.Abs(MeanPd(after, weights, 0) - record.BadRate) > 0.01 * record.BadRate)
        {
            throw new InputException("Some of the model's PDs are too near 0 or 1 to be moved to this rate. Check the model's scale.");
        }

        return Model.From(file with
        {
            Recalibration = record with
            {
                Coefficients = curve.Coefficients,
                MeanPdBefore = MeanPd(before, weights, 0),
                MeanPdAfter = MeanPd(after, weights, 0),
            },
        });
    }

    private static double[] LogOdds(ModelFile file, Table table, CancellationToken cancellation)
    {
        var scored = Candidate.OfScorer("the model", new Scorer(file), table, cancellation);
        return file.Inputs.FirstOrDefault(input => !input.IsDerived && table.Find(input.Name) is null) is { } absent
            ? throw new InputException($"The data has no column '{absent.Name}', which the model reads.")
            : Array.ConvertAll(scored.Pds!, LogOdds);
    }

    private static double LogOdds(double pd) => Math.Log(Math.Max(1 - pd, LeastPd) / Math.Max(pd, LeastPd));

    private static double MeanPd(double[] logOdds, double[] weights, double shift) =>
        logOdds.Zip(weights, (value, weight) => weight / (1 + Math.Exp(value + shift))).Sum() / weights.Sum();

    // Matching the mean is also the likelihood equation of a model with an intercept alone.
    private static CalibrationCurve Shift(double[] logOdds, double[] weights, double rate) =>
        new([Brent.FindRoot(shift => MeanPd(logOdds, weights, shift) - rate, -MaxShift, MaxShift, 1e-12, 500), 1], 0, 1);

    private static CalibrationCurve Fit(double[] logOdds, Sample sample, int degree, CancellationToken cancellation)
    {
        Regressor[] powers =
            [.. Enumerable.Range(1, degree).Select(power => Regressor.Of($"x^{power}", row => Math.Pow(logOdds[row], power)))];
        var fit = Glm.Fit(GlmProblem.Of(powers, sample), cancellation: cancellation);
        if (fit.Status != GlmStatus.Converged || fit.Aliased.Count > 0)
        {
            throw new InputException(
                "These outcomes are too few, or too cleanly divided by the score, to fit a slope. Use the method intercept.");
        }

        // The regression is of bad, and the curve is of good. A polynomial may turn back in the thin tails, which are then left straight.
        double[] coefficients = [.. fit.Coefficients.Select(coefficient => -coefficient)];
        double[] sorted = [.. logOdds.Order()], tails = [0, 0.005, 0.025];
        return tails.Select(tail => (int)(tail * sorted.Length))
            .Select(cut => new CalibrationCurve(coefficients, sorted[cut], sorted[^(cut + 1)]))
            .FirstOrDefault(curve => curve.Rises())
            ?? throw new InputException(degree == 1
                ? "On these outcomes higher scores are riskier. Check the bad value, or train a new model."
                : "The fitted polynomial would make some higher scores riskier. Use a lower degree, or the method slope.");
    }
}

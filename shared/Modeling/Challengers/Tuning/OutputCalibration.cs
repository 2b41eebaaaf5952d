using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Challengers.Tuning;

/// <summary>
/// Carries a family's index to the log-odds of bad: Platt's line, which the family folds into its own numbers, and then a
/// rising curve if the outcomes show that the line is not enough.
/// </summary>
/// <param name="Index">The index of each training row when it was held out, or NaN.</param>
/// <param name="Loss">The log loss of the line on those rows.</param>
internal sealed record OutputCalibration(double Intercept, double Slope, double[] Index, double Loss)
{
    // An index with no power keeps its order, and moves the log-odds by this much for each standard deviation.
    private const double LeastEffect = 0.05;
    private const double LeastBentSlope = 0.05;
    private const double DeviancePerKnot = 6;
    private static readonly double[][] KnotQuantiles = [[0.5], [0.1, 0.5, 0.9], [0.02, 0.1, 0.3, 0.7, 0.9, 0.98]];

    public static OutputCalibration None { get; } = new(0, 1, [], 0);

    public bool Powerless { get; private init; }

    private (double[] From, double[] To)? Bend { get; init; }

    public static OutputCalibration Line(FitContext context, double[] index)
    {
        var (x, y, weights) = Held(context, index);
        var problem = GlmProblem.Of([Regressor.Of("index", x)], y, weights);
        var (fit, moments) = (Glm.Fit(problem, null, context.Cancellation), problem.Moments[0]);
        var least = moments.Deviation > 1e-9 ? LeastEffect / moments.Deviation : LeastEffect;
        if (fit.Status == GlmStatus.Converged && moments.Deviation > 1e-9 && fit.Coefficients[1] >= least)
        {
            return new OutputCalibration(fit.Coefficients[0], fit.Coefficients[1], index, fit.Deviance / 2 / x.Length);
        }

        var flat = Glm.Fit(problem.Keep([]), null, context.Cancellation);
        return new(flat.Coefficients[0] - (least * moments.Mean), least, index, flat.Deviance / 2 / x.Length) { Powerless = true };
    }

    public static OutputCalibration Curve(FitContext context, double[] index)
    {
        var line = Line(context, index);
        var (held, y, weights) = Held(context, index);
        double[] x = Array.ConvertAll(held, line.Straight), sorted = [.. x.Order()];
        var best = (Cost: 2 * line.Loss * x.Length, OutputCalibration: line);
        foreach (var quantiles in line.Powerless ? [] : KnotQuantiles)
        {
            double[] knots = [.. quantiles.Prepend(0).Append(1).Select(q => Math.Round(sorted[(int)(q * (x.Length - 1))], 3)).Distinct()];
            if (knots.Length > 2 && Through(knots, x, y, weights, context.Cancellation) is var (heights, deviance)
                && deviance + (DeviancePerKnot * (knots.Length - 2)) is var cost && cost < best.Cost)
            {
                best = (cost, line with { Bend = (knots, heights) });
            }
        }

        return best.OutputCalibration;
    }

    /// <summary>The same calibration for a population whose log-odds of bad are higher by <paramref name="shift"/>.</summary>
    public OutputCalibration Shifted(double shift) => Bend is var (from, to)
        ? this with { Bend = (from, [.. to.Select(height => height + shift)]) }
        : this with { Intercept = Intercept + shift };

    /// <summary>Folds the line into an intercept and coefficients.</summary>
    public double[] Applied(double[] coefficients) =>
        [Intercept + (Slope * coefficients[0]), .. coefficients.Skip(1).Select(b => Slope * b)];

    public double Pd(double index)
    {
        var logOdds = Bend is var (from, to) ? CalibratedForm.Curve(from, to, Straight(index)) : Straight(index);
        return 1 / (1 + Math.Exp(Link.Logit.LogOddsOfGood(logOdds)));
    }

    /// <summary>Completes a model whose numbers already hold the line.</summary>
    public FittedModel Finish(FittedModel model)
    {
        if (Index.Length == 0)
        {
            return model;
        }

        model = model with
        {
            Form = Bend is var (from, to) ? new CalibratedForm { From = from, To = to, Form = model.Form } : model.Form,
            HeldOutPds = Array.ConvertAll(Index, index => double.IsFinite(index) ? Pd(index) : double.NaN),
        };
        var figures = Findings.Figures(
            "calibration",
            "Calibration on rows that were not fitted",
            ("Rows", Index.Count(double.IsFinite)),
            ("Intercept", Intercept),
            ("Slope", Slope),
            ("Bends", Bend?.From.Length - 2 ?? 0));
        return model.With(figures).Warn(
            Powerless, "The model does no better than chance on rows that it was not fitted to, so its PDs all lie near the bad rate.");
    }

    private double Straight(double index) => -Link.Logit.LogOddsOfGood(Intercept + (Slope * index));

    // Platt's targets stop just short of 0 and 1, which keeps the fit finite when the index divides the outcomes exactly.
    private static (double[] X, double[] Y, double[] Weights) Held(FitContext context, double[] index)
    {
        var sample = context.Sample;
        int[] rows = [.. Enumerable.Range(0, index.Length).Where(row => double.IsFinite(index[row]))];
        var bads = rows.Count(row => sample.Bad[row]);
        return (
            Array.ConvertAll(rows, row => index[row]),
            Array.ConvertAll(rows, row => sample.Bad[row] ? (bads + 1.0) / (bads + 2) : 1.0 / (rows.Length - bads + 2)),
            Cases.AveragingOne(Array.ConvertAll(rows, row => sample.Weights[row])));
    }

    // A slope for each stretch between knots. One that would fall is held level, and then given the least slope.
    private static (double[] Heights, double Deviance)? Through(
        double[] knots, double[] x, double[] y, double[] weights, CancellationToken cancellation)
    {
        var stretches = knots.Zip(knots.Skip(1), (from, to) => Regressor.Of("stretch", row => Math.Clamp(x[row], from, to) - from));
        var problem = GlmProblem.Of([.. stretches], y, weights);
        for (List<int> free = [.. Enumerable.Range(0, knots.Length - 1)]; free.Count > 0;)
        {
            var fit = Glm.Fit(problem.Keep(free), null, cancellation);
            var slopes = fit.Coefficients[1..];
            if (fit.Status != GlmStatus.Converged)
            {
                break;
            }

            if (slopes.Min() < 0)
            {
                free.RemoveAt(Array.IndexOf(slopes, slopes.Min()));
                continue;
            }

            double[] fitted = [.. problem.X.Select((_, i) => free.Contains(i) ? slopes[free.IndexOf(i)] : 0)];
            var lift = fitted.Select((slope, i) => Math.Max(0, LeastBentSlope - slope) * problem.Moments[i].Mean).Sum();
            var heights = new double[knots.Length];
            heights[0] = fit.Coefficients[0] - lift;
            for (var i = 0; i < fitted.Length; i++)
            {
                heights[i + 1] = heights[i] + (Math.Max(fitted[i], LeastBentSlope) * (knots[i + 1] - knots[i]));
            }

            return (heights, fit.Deviance);
        }

        return null;
    }
}

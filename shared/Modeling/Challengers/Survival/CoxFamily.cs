using Scoreline.Contracts;
using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Files;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Challengers.Survival;

/// <summary>Proportional hazards on time to default. The PD by time t is 1 - exp(-H(t) × exp(index)).</summary>
internal static class CoxFamily
{
    private const int MaxStoredTimes = 2000;
    private const int CurvePoints = 24;
    private static readonly string[] Thirds = ["Safest third", "Middle third", "Riskiest third"];

    public static FittedModel Fit(FitContext context)
    {
        var options = context.Recipe.Cox!;
        var lives = Lifetimes.Of(context.Sample, options.Time!);
        var design = Choice.Usable(Cases.Scaled(options.Inputs)(context));
        var cases = Cases.Of(design);
        var plain = PartialLikelihood.Maximise(cases, lives, 0, context.Cancellation);
        var fit = plain ?? PartialLikelihood.Maximise(cases, lives, lives.Weights.Average(), context.Cancellation)
            ?? throw new InputException("The hazard model did not converge. Set cox.inputs to woe or winsorised, or exclude columns.");
        var survival = Baseline(fit, lives, options.Horizon);
        var form = new AdditiveForm
        {
            Link = Link.Cloglog,
            Intercept = Math.Log(Horizons.HazardBy(survival, survival.Horizon)),
            Factors = design.Factors,
            Terms = [.. design.Factors.Zip(fit.Beta, (factor, b) => new Term { Factors = [factor.Name], Coefficient = b })],
        };
        var index = cases.Index([0, .. fit.Beta]);
        var model = FormModel.Of(context, form, design.Factors.Select(f => f.Characteristic));
        return (model with { Describe = record => record with { Survival = survival } })
            .Warn(options.Horizon is null,
                $"The PD is the chance of default by time {Findings.Text(survival.Horizon)}. Choose another with --horizon.")
            .Warn(plain is null, "A coefficient had no finite estimate, as when a level has no defaults, "
                + "so all were fitted with a light ridge penalty.")
            .With(
                Findings.Figures(
                    "survival",
                    "The hazard model on its training rows",
                    ("Horizon", survival.Horizon),
                    ("Concordance", lives.Concordance(index)),
                    ("Partial log-likelihood", plain?.LogLikelihood)),
                Coefficients(design, fit, plain is not null),
                Curves(lives, index));
    }

    private static SurvivalRecord Baseline(PartialLikelihood fit, Lifetimes lives, double? given)
    {
        var horizon = given ?? Math.Max(fit.Steps[0].Time, lives.Times.Order().ElementAt(lives.Times.Length / 2));
        double sum = 0;
        (double Time, double Hazard)[] cumulative = [.. fit.Steps.Select(step => (step.Time, sum += step.Hazard))];
        var (stride, atHorizon) = ((cumulative.Length / MaxStoredTimes) + 1, Array.FindLastIndex(cumulative, step => step.Time <= horizon));
        var kept = cumulative.Where((_, i) => i % stride == 0 || i == atHorizon || i == cumulative.Length - 1).ToArray();
        return new SurvivalRecord(horizon, lives.Times.Max(), [.. kept.Select(step => step.Time)], [.. kept.Select(step => step.Hazard)]);
    }

    private static FamilyFinding Coefficients(Design design, PartialLikelihood fit, bool withErrors)
    {
        var covariance = new Cholesky(fit.Information).Inverse();
        var rows = design.Factors.Select((factor, j) =>
        {
            var (b, error) = (fit.Beta[j] / factor.Spread!.Value, Math.Sqrt(covariance[j][j]) / factor.Spread.Value);
            error = withErrors && error > 0 ? error : double.NaN;
            return Findings.Row(factor.Name, b, error, Math.Exp(b), 2 * Gaussian.Cdf(-Math.Abs(b / error)));
        });
        string[] headings = ["Term", "Coefficient", "Standard error", "Hazard ratio", "p"];
        return new("coefficients", "Coefficients, for one unit of each term", headings, [.. rows]);
    }

    private static FamilyFinding Curves(Lifetimes lives, double[] index)
    {
        double[] sorted = [.. index.Order()], times = lives.Spread(CurvePoints);
        int Third(int row) => index[row] < sorted[sorted.Length / 3] ? 0 : index[row] < sorted[2 * sorted.Length / 3] ? 1 : 2;
        SurvivalPoint[][] curves =
            [lives.KaplanMeier(times, _ => true), .. Thirds.Select((_, third) => lives.KaplanMeier(times, row => Third(row) == third))];
        var rows = times.Select((time, i) => Findings.Row(Findings.Text(time), [.. curves.Select(curve => curve[i].Survival)]));
        return new("kaplan-meier", "Kaplan-Meier curves: the share not yet defaulted", ["Time", "All", .. Thirds], [.. rows])
        {
            Curves = true,
        };
    }
}

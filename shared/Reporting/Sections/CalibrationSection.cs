using Scoreline.Modeling.Validation;
using Scoreline.Reporting.Charts;
using Scoreline.Reporting.Markup;
using Scoreline.Statistics.Calibration;
using static Scoreline.Reporting.Markup.Blocks;
using static Scoreline.Reporting.Markup.Figures;

namespace Scoreline.Reporting.Sections;

/// <summary>Whether PDs match bad rates, grade by grade.</summary>
internal static class CalibrationSection
{
    public static Html Of(IReadOnlyList<ModelValidation> models, string rows) => Html.Join(
    [
        Paragraph($"What was predicted beside what happened, on the {rows}."),
        .. models.Select(model => models.Count > 1 ? Part(model.Name, One(model)) : One(model)),
        Part("Statistics", Measures(
            models,
            model => model.Name,
            ("Brier score", model => Fixed(model.Brier, 4)),
            ("Log loss", model => Fixed(model.LogLoss, 4)),
            ("Hosmer-Lemeshow, over bands of equal size", model => Describe(model.HosmerLemeshow)),
            ("Hosmer-Lemeshow, over grades", model => Describe(model.HosmerLemeshowByGrade)),
            ("Jeffreys p-value, all rows as one grade", model => PValue(model.OverallTest?.JeffreysPValue)),
            ("Grade concentration (Herfindahl)", model => $"{Fixed(model.Concentration)}; {Fixed(1.0 / model.Grades.Count)} if even"))),
    ]);

    public static string Describe(HosmerLemeshow? test) =>
        test is null ? Unknown : $"{Fixed(test.Statistic, 1)} on {test.DegreesOfFreedom} d.f., {PClause(test.PValue)}";

    private static Html One(ModelValidation model) => Html.Join(
        SideBySide(
            model.MeanPd is null ? Html.None : Figure(ValidationCharts.Calibration(model), "Above the line, the PD is too low."),
            Figure(ValidationCharts.Grades(model), "The bad rate should rise from left to right.")),
        Table(
            model.Grades,
            ("Grade", grade => grade.Name),
            (">Rows", grade => Count(grade.Rows)),
            (">Share", grade => Percent(grade.Share)),
            (">Mean PD", grade => Percent(grade.MeanPd)),
            (">Bad rate", grade => Percent(grade.BadRate)),
            (">95% interval", grade => Range(grade.BadRateInterval, Percent)),
            (">Binomial p", grade => PValue(grade.Test?.BinomialPValue)),
            (">Jeffreys p", grade => PValue(grade.Test?.JeffreysPValue)),
            ("Light", grade => Light(grade.Test))),
        Note(model.MeanPd is null
            ? "This score has no PD, so there is nothing to test its bad rates against."
            : "Both tests ask whether the PD is too low. The light is amber when Jeffreys' p is under 0.05, which one sound grade in "
                + "twenty will be, and red under 0.001. They assume independent defaults, so a bad year fails them easily."));
}

using Scoreline.Cli.Terminal;
using Scoreline.Modeling.Validation;
using Scoreline.Reporting.Verdicts;
using static Scoreline.Reporting.Markup.Figures;

namespace Scoreline.Cli.Validation;

internal static class ValidationView
{
    public static void Print(ValidationResult result)
    {
        Output.Line($"{Counted(result.Rows, "row")}, {Count(result.Bads)} bad: a bad rate of {Percent(result.BadRate)}");
        Output.Line();
        Output.Table(
            ["", ">AUC", ">95% interval", ">Gini", ">KS", ">Brier", ">Mean PD"],
            result.Models.Select(m => new[]
            {
                m.Name, Fixed(m.Auc, 4), Range(m.AucInterval), Fixed(m.Gini, 4), Fixed(m.Ks, 4), Fixed(m.Brier, 4), Percent(m.MeanPd),
            }));
        if (result.Comparisons.Count > 0)
        {
            Heading("DeLong's paired test");
        }

        foreach (var pair in result.Comparisons)
        {
            var (high, low) = pair.AucDifference >= 0 ? (pair.A, pair.B) : (pair.B, pair.A);
            Output.Line((pair.PValue < 0.05 ? $"  {high} ranks better than {low}" : $"  {high} and {low} do not clearly differ")
                + $": the AUCs are {Fixed(Math.Abs(pair.AucDifference), 4)} apart, {PClause(pair.PValue)}");
        }

        foreach (var model in result.Models)
        {
            Heading(model.Name);
            Output.Table(
                ["Check", "Verdict", ""], PerformanceVerdicts.Of(model, result.BadRate).Select(v => new[] { v.Topic, v.Word, v.Text }));
        }

        foreach (var breakdown in result.Breakdowns)
        {
            Heading($"By {breakdown.Column}");
            Output.Table(
                ["", ">Rows", ">Bad rate", .. result.Models.Select(model => result.Models.Count > 1 ? $">AUC, {model.Name}" : ">AUC")],
                breakdown.Groups.Select(string[] (group) =>
                [
                    group.Name, Count(group.Rows), Percent(group.BadRate),
                    .. result.Models.Select((_, i) => Fixed(group.Models.ElementAtOrDefault(i)?.Auc, 4)),
                ]));
        }
    }

    private static void Heading(string text)
    {
        Output.Line();
        Output.Line(text);
    }
}

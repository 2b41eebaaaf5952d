using Scoreline.Modeling.Validation;
using Scoreline.Reporting.Charts;
using Scoreline.Reporting.Markup;
using static Scoreline.Reporting.Markup.Blocks;
using static Scoreline.Reporting.Markup.Figures;

namespace Scoreline.Reporting.Sections;

/// <summary>The main figures inside each segment or period.</summary>
internal static class BreakdownSection
{
    public static Html Of(IReadOnlyList<Breakdown> breakdowns) => Html.Join(breakdowns.Select(breakdown => Part(
        $"By {breakdown.Column}",
        breakdown.Groups.Any(group => group.Models.Count > 0)
            ? SideBySide(Figure(ValidationCharts.AucBy(breakdown)), Figure(ValidationCharts.BadRateBy(breakdown)))
            : Html.None,
        Rows(breakdown))));

    private static Html Rows(Breakdown breakdown)
    {
        var rows = breakdown.Groups.SelectMany(
            group => group.Models.DefaultIfEmpty().Select((model, i) => (Group: group, Model: model, First: i == 0)));
        var table = Table(
            rows,
            (breakdown.Column, row => row.First ? row.Group.Name : null),
            (">Rows", row => row.First ? Count(row.Group.Rows) : null),
            (">Bad rate", row => row.First ? Percent(row.Group.BadRate) : null),
            ("Model", row => row.Group.Models.Count > 1 ? row.Model!.Name : null),
            (">Mean PD", row => Percent(row.Model?.MeanPd)),
            (">AUC", row => Fixed(row.Model?.Auc)),
            (">95% interval", row => Range(row.Model?.AucInterval)),
            (">KS", row => Fixed(row.Model?.Ks)),
            (">Brier score", row => Fixed(row.Model?.Brier, 4)),
            ("Light", row => Light(row.Model?.OverallTest)));
        string[] notes =
        [
            rows.Any(row => row.Model?.OverallTest is not null) ? "The light asks only whether the mean PD is too low." : "",
            rows.Any(row => row.Model is null) ? "A group needs both goods and bads to be measured." : "",
        ];
        return string.Join(' ', notes).Trim() is [_, ..] note ? table.Noted(note) : table;
    }
}

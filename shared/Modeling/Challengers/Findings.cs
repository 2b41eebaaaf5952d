using System.Globalization;
using Scoreline.Modeling.Fitting;
using Scoreline.Models.Files;

namespace Scoreline.Modeling.Challengers;

/// <summary>Builds the tables in which a family reports on itself.</summary>
internal static class Findings
{
    public static FamilyFinding Figures(string key, string title, params (string Name, double? Value)[] figures) =>
        new(key, title, ["Figure", "Value"], [.. figures.Select(figure => Row(figure.Name, figure.Value))]);

    public static FindingRow Row(string label, params double?[] values) =>
        new(label, [.. values.Select(value => value is { } number && double.IsFinite(number) ? Rounded(number, 9) : (double?)null)]);

    public static FittedModel With(this FittedModel model, params FamilyFinding?[] findings) => model with
    {
        Describe = record => model.Describe(record) is var described
            ? described with { Findings = [.. described.Findings ?? [], .. findings.OfType<FamilyFinding>()] }
            : record,
    };

    public static string Text(double number) => Rounded(number, 12).ToString(CultureInfo.InvariantCulture);

    public static double Rounded(double number, int significantDigits) =>
        double.Parse(number.ToString($"E{significantDigits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0;
}

using System.ComponentModel;
using Scoreline.Cli.Terminal;
using Scoreline.Contracts;
using Scoreline.Modeling.Analysis;
using Scoreline.Models.Cards;
using Spectre.Console.Cli;

namespace Scoreline.Cli.Bins;

internal sealed class AnalyseCommand : Command<AnalyseCommand.Settings>
{
    private const int CurveWidth = 16;
    private const string Bars = "▁▂▃▄▅▆▇█";

    public override int Execute(CommandContext context, Settings settings, CancellationToken cancellationToken)
    {
        var recipe = settings.ToRecipe();
        var result = Analyser.Analyse(settings.Read(settings.Data, recipe.Read).Table, recipe, cancellationToken);
        Output.Warn(result.Warnings);
        if (settings.Json)
        {
            Output.Json(result);
            return 0;
        }

        Output.Line($"{result.Rows:N0} rows, {result.Bads:N0} bad");
        Output.Table(
            ["characteristic", ">IV", ">AUC", ">KS", ">missing", "bad rate by rank", "shape", "transformation", ""],
            result.Characteristics.Select(Row));
        Output.Line();
        Output.Line(result.NearDuplicates.Count == 0 ? "No columns are near-duplicates." : "Near-duplicates");
        result.NearDuplicates.ToList().ForEach(group => Output.Line($"  {string.Join(", ", group)}"));
        result.Dropped.ToList().ForEach(column => Output.Line($"Left out {column.Name}: {column.Reason}"));
        if (settings.Matrices)
        {
            Matrix("Spearman's correlation", result, (i, j) => result.Spearman[i][j]);
            Matrix("Normalised chi-square", result, (i, j) => result.NormalisedChiSquare[i][j]);
        }

        return 0;
    }

    private static string[] Row(FactorAnalysis factor) =>
    [
        factor.Name, $"{factor.Iv:F4}", $"{factor.Auc:F3}", $"{factor.Ks:F3}", $"{factor.MissingShare:0.0%}",
        .. factor.Curve is { Shape: not Trend.None } curve
            ? [Sketch(curve), ScorelineJson.Spell(curve.Shape), ScorelineJson.Spell(curve.Transformation)]
            : new[] { "", factor.Curve is null ? "" : "flat", "" },
        factor.ProbableLeak ? "probable leak" : "",
    ];

    private static string Sketch(RiskCurve curve)
    {
        var width = Math.Min(CurveWidth, curve.Points.Count);
        double[] rates = [.. Enumerable.Range(0, width).Select(i => curve.Points[i * (curve.Points.Count - 1) / (width - 1)].BadRate)];
        var (low, range) = (rates.Min(), rates.Max() - rates.Min() + 1e-12);
        return string.Concat(rates.Select(rate => Bars[(int)((rate - low) / range * Bars.Length)]));
    }

    private static void Matrix(string title, AnalysisResult result, Func<int, int, double?> cell)
    {
        int[] indices = [.. Enumerable.Range(0, result.Characteristics.Count)];
        Output.Line();
        Output.Line(title);
        Output.Table(
            [">", "", .. indices.Select(i => $">{i + 1}")],
            indices.Select(
                i => (string[])[$"{i + 1}", result.Characteristics[i].Name, .. indices.Select(j => j > i ? "" : $"{cell(i, j):F2}")]));
    }

    internal sealed class Settings : BinningSettings
    {
        [CommandOption("--matrices")]
        [Description("Also print the Spearman and normalised chi-square matrices, which --json always holds.")]
        public bool Matrices { get; init; }
    }
}

using System.ComponentModel;
using Scoreline.Cli.Terminal;
using Scoreline.Contracts;
using Scoreline.Modeling.Analysis;
using Scoreline.Modeling.Binning;
using Scoreline.Modeling.Recipes;
using Scoreline.Modeling.Training;
using Scoreline.Models.Cards;
using Spectre.Console.Cli;

namespace Scoreline.Cli.Bins;

internal sealed class BinCommand : Command<BinCommand.Settings>
{
    private const int WidestLabel = 60;

    public override int Execute(CommandContext context, Settings settings, CancellationToken cancellationToken)
    {
        if (settings.Out == "-" && settings.Json)
        {
            throw new InputException("The recipe and --json cannot both go to standard output. Give --out a file name.");
        }

        OutputFile.Check(settings.Out, settings.Data, settings.RecipePath);
        var recipe = settings.ToRecipe();
        var data = settings.Read(settings.Data, recipe.Read);
        var result = settings.TrainingRows
            ? Workbench.Bin(new TrainingInput(data, recipe), cancellationToken)
            : WholeFile.Bin(data.Table, recipe, cancellationToken).Bins;
        if (settings.Out is not null)
        {
            OutputFile.Write(settings.Out, RecipeWriter.ToYaml(BinRecipe.Fix(recipe, result.Characteristics)));
            if (!settings.TrainingRows && recipe.Holdout > 0)
            {
                Output.Note("These bins have seen every row, which flatters a holdout. Add --training-rows to keep it unseen.");
            }
        }

        Output.Warn(result.Warnings);
        if (settings.Json)
        {
            Output.Json(BinningTable.Of(result));
        }
        else if (settings.Out != "-")
        {
            Print(result);
        }

        return 0;
    }

    private static void Print(BinningResult result)
    {
        foreach (var characteristic in result.Characteristics.OrderByDescending(c => c.Iv))
        {
            var total = characteristic.Bins.Sum(bin => bin.Goods + bin.Bads);
            var trend = characteristic.Trend == Trend.None ? "" : $", {ScorelineJson.Spell(characteristic.Trend)}";
            Output.Line($"{characteristic.Name}: IV {characteristic.Iv:F4}{trend}");
            Output.Table(
                ["bin", ">share", ">goods", ">bads", ">bad rate", ">WoE", ""],
                characteristic.Bins.Where(bin => bin.Kind != BinKind.Missing || bin.BadRate() is not null).Select(bin => new[]
                {
                    bin.Label() is { Length: > WidestLabel } label && bin.Levels is { } levels
                        ? $"{label[..(WidestLabel - 16)]}... ({levels.Count} levels)"
                        : bin.Label(),
                    $"{(bin.Goods + bin.Bads) / total:0.0%}", $"{bin.Goods:0.##}", $"{bin.Bads:0.##}",
                    $"{bin.BadRate():F3}", $"{bin.Woe:F3}", bin.Thin ? "thin" : "",
                }));
            Output.Line();
        }

        foreach (var column in result.Dropped)
        {
            Output.Line($"Left out {column.Name}: {column.Reason}");
        }
    }

    internal sealed class Settings : BinningSettings
    {
        [CommandOption("--out <FILE>")]
        [Description("Write the bins as a YAML recipe, to edit and train from.")]
        public string? Out { get; init; }

        [CommandOption("--training-rows")]
        [Description("Bin only the rows that train would fit on, so that the holdout stays unseen.")]
        public bool TrainingRows { get; init; }
    }
}

using System.ComponentModel;
using Scoreline.Cli.Flags;
using Scoreline.Cli.Terminal;
using Scoreline.Contracts;
using Scoreline.Modeling.Challengers.External;
using Spectre.Console.Cli;

namespace Scoreline.Cli.Challengers;

internal sealed class FormulaCommand : Command<FormulaCommand.Settings>
{
    public override int Execute(CommandContext context, Settings settings, CancellationToken cancellationToken)
    {
        if (settings.Out == "-")
        {
            throw new InputException("--out needs a file of its own.");
        }

        OutputFile.Check(settings.Out, settings.Recipe);
        var model = ExternalModels.Build(new RecipeFlags(settings.Recipe) { Family = settings.Family }.ToRecipe());
        var (file, warnings) = (model.File, ExternalModels.WarningsFor(model.File));
        OutputFile.Write(settings.Out, model.Json);
        if (settings.Json)
        {
            Output.Json(new { ModelId = model.Id, file.Family, file.Inputs, file.Scale, file.Policy, Warnings = warnings });
        }
        else
        {
            Output.Line($"Model {model.Id}: {file.Family}, declining at or below {file.Policy.Cutoff}");
            Output.Line($"It reads: {string.Join(", ", file.Inputs.Select(input => input.Name))}");
        }

        Output.Warn(warnings);
        return 0;
    }

    internal sealed class Settings : JsonSettings
    {
        [CommandOption("--family <NAME>")]
        [Description("altman-z, or external for the coefficients in the recipe.")]
        public string? Family { get; init; }

        [CommandOption("--recipe <FILE>")]
        [Description("A recipe with the formula under 'external', or the ratios' columns under 'altmanZ'.")]
        public string? Recipe { get; init; }

        [CommandOption("--out <FILE>", isRequired: true)]
        [Description("Where to write the model.")]
        public string Out { get; init; } = "";
    }
}

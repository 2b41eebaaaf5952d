using System.ComponentModel;
using System.Text.Json;
using Scoreline.Cli.Flags;
using Scoreline.Cli.Remote;
using Scoreline.Contracts.Trainings;
using Spectre.Console.Cli;

namespace Scoreline.Cli.Challengers;

/// <summary>The commands formula and horizons, on a portfolio.</summary>
internal static class RemoteFamilyCommands
{
    public static void Register(IConfigurator<CommandSettings> branch)
    {
        branch.Call(
            "portfolio add-formula firms --family altman-z",
            "Add Altman's Z-score, or a linear model given by its coefficients.",
            (Formula s, CancellationToken c) => s.Api().AddFormulaAsync(new FormulaRequest(s.Recipe()), c));
        branch.Call(
            "portfolio horizons loans MODEL attributes.json --at 6,12",
            "An applicant's PD by several times, from a cox model.",
            (Horizons s, CancellationToken c) => s.Api().HorizonsAsync(
                s.Id, new HorizonsRequest(FlagValues.ReadJson<JsonElement>(s.Attributes, "The attributes"), Times.Parse(s.At)), c));
    }

    private sealed class Formula : PortfolioSettings
    {
        [CommandOption("--family <NAME>")]
        [Description("altman-z, or external for the coefficients in the recipe.")]
        public string? Family { get; init; }

        [CommandOption("--recipe <FILE>")]
        [Description("A recipe with the formula under 'external', or the ratios' columns under 'altmanZ'.")]
        public string? RecipePath { get; init; }

        public JsonElement Recipe() => new RecipeFlags(RecipePath) { Family = Family }.ToJson();
    }

    private sealed class Horizons : ItemSettings
    {
        [CommandArgument(2, "<ATTRIBUTES>")]
        [Description("A JSON object, or a file that holds one.")]
        public string Attributes { get; init; } = "";

        [CommandOption("--at <TIMES>", isRequired: true)]
        [Description("The horizons, in the unit of the model's time column, separated by commas.")]
        public string At { get; init; } = "";
    }
}

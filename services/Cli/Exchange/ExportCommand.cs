using System.ComponentModel;
using Scoreline.Cli.Terminal;
using Scoreline.Exchange;
using Scoreline.Models.Files;
using Spectre.Console.Cli;

namespace Scoreline.Cli.Exchange;

internal sealed class ExportCommand : AsyncCommand<ExportCommand.Settings>
{
    public override async Task<int> ExecuteAsync(CommandContext context, Settings settings, CancellationToken cancellationToken)
    {
        var request = settings.Request();
        settings.CheckOut(settings.Model);
        var model = Model.Load(settings.Model);
        var file = await Exporter.ExportAsync(model, request);
        OutputFile.Write(settings.Out ?? "-", file.Content);
        Output.Warn(file.Notes);

        if (settings.Json)
        {
            Output.Json(new { ModelId = model.Id, request.Format, settings.Out, file.Notes });
        }
        else if (settings.Out is not (null or "-"))
        {
            Output.Note($"Wrote {settings.Out}.");
        }

        return 0;
    }

    internal sealed class Settings : ExportSettings
    {
        [CommandArgument(0, "<MODEL>")]
        [Description("The model file of a points card.")]
        public string Model { get; init; } = "";
    }
}

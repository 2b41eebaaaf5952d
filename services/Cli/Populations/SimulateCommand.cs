using System.ComponentModel;
using Scoreline.Cli.Flags;
using Scoreline.Cli.Terminal;
using Scoreline.Contracts;
using Scoreline.Data.Simulation;
using Spectre.Console.Cli;

namespace Scoreline.Cli.Populations;

internal sealed class SimulateCommand : Command<SimulateCommand.Settings>
{
    private const int MaxRows = 100_000_000;

    public override int Execute(CommandContext context, Settings settings, CancellationToken cancellationToken)
    {
        if (settings.Rows is < 1 or > MaxRows || !(Math.Abs(settings.Drift) <= 5))
        {
            throw new InputException($"--rows must be from 1 to {MaxRows}, and --drift from -5 to 5.");
        }

        OutputFile.Write(
            settings.Out, stream => new LoanBook(settings.Seed).Write(stream, settings.Rows, settings.Drift, cancellationToken));
        if (settings.Json && settings.Out != "-")
        {
            Output.Json(new { settings.Rows, File = settings.Out, Target = "bad", TruePd = "true_pd" });
        }

        Output.Note($"Wrote {settings.Rows:N0} simulated loans. The outcome is 'bad', drawn from 'true_pd'.");
        return 0;
    }

    internal sealed class Settings : JsonSettings
    {
        [CommandOption("--rows <N>", isRequired: true)]
        [Description("How many loans.")]
        public int Rows { get; init; }

        [CommandOption("--out <FILE>", isRequired: true)]
        [Description("The CSV file to write, or - for standard output.")]
        public string Out { get; init; } = "";

        [CommandOption("--seed <N>")]
        [Description("The same seed gives the same book.")]
        public int Seed { get; init; } = 1;

        [CommandOption("--drift <X>")]
        [Description("Shifts utilisation by this many standard deviations, and sends more applicants through brokers.")]
        public double Drift { get; init; }
    }
}

using System.Globalization;
using Scoreline.Cli;
using Scoreline.Cli.Fitting;
using Scoreline.Cli.Terminal;

// Flags and output read the same in every locale.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

if (args is ["train", ..])
{
    TrainCommand.WarmUp();
}

// A server stops in its own time, and tells its own story as it runs.
var isServer = args is ["serve" or "demo", ..];
using var signals = Interruption.Listen(patient: isServer);
return await ExitCodes.RunAsync(() => new CommandLine(Commands.Register).RunAsync(args, showProgress: !isServer));

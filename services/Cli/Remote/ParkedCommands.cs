using System.ComponentModel;
using Scoreline.Contracts.Operations;
using Spectre.Console.Cli;
using static Scoreline.Cli.Remote.RemoteCall;
using static Scoreline.Cli.Remote.RemoteSettings;

namespace Scoreline.Cli.Remote;

internal static class ParkedCommands
{
    public static void Register(IConfigurator<CommandSettings> branch)
    {
        branch.SetDescription("List, replay and discard messages that could not be handled.");
        branch.Call("parked list", "List parked messages with their causes.",
            (PagedSettings s, CancellationToken c) => Connect().ParkedAsync(s.Page, c),
            Table<ParkedMessage>([">Id", "Parked", "Source", "Cause"], m => [$"{m.Id}", $"{m.ParkedAt:u}", m.Source, m.Cause]));
        branch.Act<Parked>(
            "parked replay 17 18", "Send parked messages again.", (s, c) => s.EachAsync(id => Connect().ReplayParkedAsync(id, c)));
        branch.Act<Parked>(
            "parked discard 17", "Discard parked messages.", (s, c) => s.EachAsync(id => Connect().DiscardParkedAsync(id, c)));
    }

    private sealed class Parked : RemoteSettings
    {
        [CommandArgument(0, "<IDS>")]
        [Description("The messages' ids.")]
        public long[] Ids { get; init; } = [];

        public async Task EachAsync(Func<long, Task> act)
        {
            foreach (var id in Ids)
            {
                await act(id);
            }
        }
    }
}

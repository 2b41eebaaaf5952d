using System.ComponentModel;
using Scoreline.Cli.Terminal;
using Scoreline.Contracts;
using Scoreline.Contracts.Audit;
using Spectre.Console.Cli;
using static Scoreline.Cli.Remote.RemoteCall;
using static Scoreline.Cli.Remote.RemoteSettings;

namespace Scoreline.Cli.Remote;

internal static class AuditCommands
{
    public static Action<Page<AuditEntry>> View { get; } = Table<AuditEntry>(
        [">#", "When", "Who", "What", "Subject", "Why"], e => [$"{e.Sequence}", $"{e.At:u}", e.Actor, e.Action, e.Subject, e.Reason ?? ""]);

    public static void Register(IConfigurator<CommandSettings> branch)
    {
        branch.SetDescription("Read and verify the audit trail.");
        branch.Call("audit list", "List every audit entry.",
            (PagedSettings s, CancellationToken c) => Connect().AuditAsync(s.Page, c), View);
        branch.Call("audit verify", "Check the hash chain.",
            (Verify s, CancellationToken c) => Connect().VerifyAuditAsync(s.Head, c),
            chain => Output.Line(chain.Valid ? $"The chain of {chain.Entries:N0} entries verifies. Its head is {chain.Head}"
                : $"The chain does not verify. {chain.Problem}"),
            chain => chain.Valid ? 0 : ExitCodes.Failure);
    }

    private sealed class Verify : RemoteSettings
    {
        [CommandOption("--head <HASH>")]
        [Description("A head from an earlier check, which must still be in the chain.")]
        public string? Head { get; init; }
    }
}

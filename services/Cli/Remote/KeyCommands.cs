using System.ComponentModel;
using Scoreline.Contracts;
using Scoreline.Contracts.Access;
using Spectre.Console.Cli;
using static Scoreline.Cli.Flags.FlagValues;
using static Scoreline.Cli.Remote.RemoteCall;
using static Scoreline.Cli.Remote.RemoteSettings;

namespace Scoreline.Cli.Remote;

internal static class KeyCommands
{
    public static void Register(IConfigurator<CommandSettings> branch)
    {
        branch.SetDescription("Make, list and revoke API keys.");
        branch.Call("key create web-flow --roles scorer --portfolios loans", "Make a key, and show its secret once.",
            (CreateKey s, CancellationToken c) => Connect().CreateKeyAsync(s.Request(), c));
        branch.Call("key list", "List keys.",
            (PagedSettings s, CancellationToken c) => Connect().KeysAsync(s.Page, c),
            Table<ApiKey>(["Id", "Name", "Owner", "Roles", "Ends"], Cells));
        branch.Call("key revoke ID", "Revoke a key.", (RevokeKey s, CancellationToken c) => Connect().RevokeKeyAsync(s.Id, s.Reason, c));
        branch.Call("key whoami", "Show whose key SCORELINE_KEY is.", (RemoteSettings _, CancellationToken c) => Connect().WhoAmIAsync(c));
    }

    private static string[] Cells(ApiKey key) =>
    [
        key.Id, key.Name, key.Owner, string.Join(",", key.Roles.Select(ScorelineJson.Spell)),
        key.RevokedAt is null ? $"{key.ExpiresAt:u}" : "revoked",
    ];

    private sealed class CreateKey : RemoteSettings
    {
        [CommandArgument(0, "<NAME>")]
        [Description("What the key is for.")]
        public string Name { get; init; } = "";

        [CommandOption("--roles <ROLES>", isRequired: true)]
        [Description("Any of scorer, operator, modeller, approver and admin, separated by commas.")]
        public string Roles { get; init; } = "";

        [CommandOption("--owner <NAME>")]
        [Description("The person or system that holds it: its name by default.")]
        public string? Owner { get; init; }

        [CommandOption("--portfolios <NAMES>")]
        [Description("The only portfolios that it may reach.")]
        public string? Portfolios { get; init; }

        [CommandOption("--expires <TIME>")]
        [Description("When it stops working.")]
        public string? Expires { get; init; }

        [CommandOption("--reason <TEXT>")]
        [Description("Why, for the audit trail.")]
        public string? Reason { get; init; }

        public KeyRequest Request() => new(
            Name, [.. List(Roles)!.Select(role => ScorelineJson.Parse<Role>(role, "role"))], Owner,
            List(Portfolios), Time(Expires), Reason);
    }

    private sealed class RevokeKey : RemoteSettings
    {
        [CommandArgument(0, "<ID>")]
        [Description("The key's id.")]
        public string Id { get; init; } = "";

        [CommandOption("--reason <TEXT>")]
        [Description("Why, for the audit trail.")]
        public string? Reason { get; init; }
    }
}

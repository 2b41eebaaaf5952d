using System.ComponentModel;
using Scoreline.Client;
using Spectre.Console.Cli;

namespace Scoreline.Cli.Remote;

internal class PortfolioSettings : RemoteSettings
{
    [CommandArgument(0, "<PORTFOLIO>")]
    [Description("The portfolio's name.")]
    public string Name { get; init; } = "";

    public PortfolioClient Api() => Connect().Portfolio(Name);
}

internal class PortfolioListSettings : PagedSettings
{
    [CommandArgument(0, "<PORTFOLIO>")]
    [Description("The portfolio's name.")]
    public string Name { get; init; } = "";

    public PortfolioClient Api() => Connect().Portfolio(Name);
}

internal class ItemSettings : PortfolioSettings
{
    [CommandArgument(1, "<ID>")]
    [Description("Its id.")]
    public string Id { get; init; } = "";
}

internal class ItemChangeSettings : ItemSettings
{
    [CommandOption("--reason <TEXT>")]
    [Description("Why, for the audit trail.")]
    public string? Reason { get; init; }
}

internal class ChangeSettings : PortfolioSettings
{
    [CommandOption("--reason <TEXT>")]
    [Description("Why, for the audit trail.")]
    public string? Reason { get; init; }
}

internal sealed class DownloadSettings : ItemSettings
{
    [CommandOption("--out <FILE>")]
    [Description("Where to write it: standard output by default.")]
    public string? Out { get; init; }
}

internal class PeriodSettings : PortfolioSettings
{
    [CommandOption("--from <TIME>")]
    [Description("The first application time, such as 2026-03-01.")]
    public string? From { get; init; }

    [CommandOption("--to <TIME>")]
    [Description("The application time to stop at.")]
    public string? To { get; init; }
}

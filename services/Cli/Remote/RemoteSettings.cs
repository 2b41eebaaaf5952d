using System.ComponentModel;
using Scoreline.Cli.Flags;
using Scoreline.Client;
using Scoreline.Contracts;
using Spectre.Console.Cli;

namespace Scoreline.Cli.Remote;

/// <summary>What every command that calls a running platform shares. The key is never a flag, since other users can see flags.</summary>
internal class RemoteSettings : JsonSettings
{
    public static ScorelineClient Connect() =>
        new(new HttpClient { BaseAddress = Address(), Timeout = TimeSpan.FromHours(1) }, Key(), TimeSpan.FromSeconds(3));

    public static Uri Address()
    {
        var url = Environment.GetEnvironmentVariable("SCORELINE_URL") is { Length: > 0 } given ? given : "http://127.0.0.1:5080";
        return Uri.TryCreate(url.TrimEnd('/') + "/", UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : throw new InputException("SCORELINE_URL must be an address such as http://127.0.0.1:5080.");
    }

    public static string Key() =>
        Environment.GetEnvironmentVariable("SCORELINE_KEY")?.Trim() is { Length: > 0 } key && key.All(c => c is > ' ' and <= '~')
            ? key
            : throw new InputException("Set SCORELINE_KEY to your API key, and SCORELINE_URL to the platform's address.");
}

internal class PagedSettings : RemoteSettings
{
    [CommandOption("--cursor <NEXT>")]
    [Description("The 'next' of the page before.")]
    public string? Cursor { get; init; }

    [CommandOption("--limit <N>")]
    [Description("Items in a page: 100 by default, 1000 at most.")]
    public int? Limit { get; init; }

    public PageRequest Page => new(Cursor, Limit);
}

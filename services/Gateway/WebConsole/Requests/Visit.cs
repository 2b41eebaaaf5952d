using Microsoft.AspNetCore.Http.Features;
using Scoreline.Client;
using Scoreline.Contracts;
using Scoreline.Contracts.Access;
using Scoreline.Hosting.Access;

namespace Scoreline.Gateway.WebConsole.Requests;

/// <summary>One request to the console: who made it, and the API as they may call it.</summary>
internal sealed class Visit(HttpContext http)
{
    private const string ScriptHeader = "Scoreline-Console";
    private ScorelineClient? api;

    public HttpContext Http => http;

    public CancellationToken Aborted => http.RequestAborted;

    public Identity? Me { get; private set; }

    public ScorelineClient Api => api ?? throw new InvalidOperationException("The route takes no sign-in.");

    /// <summary>Empty outside a portfolio.</summary>
    public string PortfolioName => Route("portfolio");

    public PortfolioClient Portfolio => Api.Portfolio(PortfolioName);

    public Links Links => new(PortfolioName);

    public Fields Form => new(http.Request.Form);

    public string FormToken { get; set; } = "";

    /// <summary>What the visitor's last action left to say.</summary>
    public Notice? Notice { get; set; }

    /// <summary>The console's script sent the request, and shows the answer in place.</summary>
    public bool IsScripted => http.Request.Headers.ContainsKey(ScriptHeader);

    public bool IsRefresh => http.Request.Headers[ScriptHeader] == "refresh";

    /// <summary>Keys, parked messages and the whole audit chain are closed to someone limited to some portfolios.</summary>
    public bool ReachesAll => Me is { Portfolios: null };

    public static Visit Of(HttpContext context) => context.Features.GetRequiredFeature<Visit>();

    public static ValueTask<Visit?> BindAsync(HttpContext context) => new(Of(context));

    public void SignedIn(ScorelineClient client, Identity identity) => (api, Me) = (client, identity);

    /// <summary>Decides only what is shown. The API decides what is allowed.</summary>
    public bool Is(params Role[] roles) => Me is not null && roles.Any(Me.Has);

    public string Route(string name) => http.GetRouteValue(name) as string ?? "";

    public string? Query(string name) => http.Request.Query[name] is [.., { Length: > 0 } value] ? value : null;

    public T? Query<T>(string name)
        where T : struct, Enum => Query(name) is { } text ? ScorelineJson.Parse<T>(text, name) : null;

    /// <summary>This page with some of its query changed. A null value removes its parameter.</summary>
    public string Here(params (string Name, object? Value)[] changes)
    {
        var kept = http.Request.Query.Where(old => changes.All(change => change.Name != old.Key));
        return Links.With(http.Request.Path, [.. kept.Select(old => (old.Key, (object?)old.Value[^1])), .. changes]);
    }
}

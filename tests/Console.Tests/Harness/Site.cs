using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Scoreline.Cli.Serving;
using Scoreline.Client;
using Scoreline.Console.Tests.Harness;
using Scoreline.Contracts;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Promotions;
using Scoreline.Gateway;
using Scoreline.Hosting.Access;
using Scoreline.Hosting.Startup;
using Scoreline.Models.Files;
using Scoreline.Models.Policies;
using Scoreline.Platform.Tests.Harness;
using Scoreline.Support;

[assembly: AssemblyFixture(typeof(Site))]

namespace Scoreline.Console.Tests.Harness;

/// <summary>One platform, one identity provider and one Chromium for all the tests. Each test has portfolios and keys of its own.</summary>
public sealed class Site : IAsyncLifetime
{
    private readonly ScratchFolder folder = new();
    private readonly string adminKey = KeyStore.NewSecret();
    private WebApplication? app;
    private IPlaywright? playwright;
    private IBrowser? browser;

    public HttpClient Http { get; } = new(new HttpClientHandler { AllowAutoRedirect = false, UseCookies = false });

    public string Url => app!.Urls.First();

    public ScorelineClient Admin => new(Http, adminKey);

    public IServiceProvider Services => app!.Services;

    internal MockProvider Provider { get; } = new();

    public async ValueTask InitializeAsync()
    {
        await Provider.StartAsync();
        app = await AllServices.StartAsync(ServiceHost.CreateBuilder(
        [
            "--urls=http://127.0.0.1:0", $"--Scoreline:Data={folder.Root}", $"--SCORELINE_ADMIN_KEY={adminKey}",
            "--Logging:LogLevel:Scoreline=Error",
            "--ConnectionStrings:postgres=", "--ConnectionStrings:rabbitmq=", "--Scoreline:Monitoring:ReviewEvery=00:00:00.5",
            $"--Scoreline:Oidc:Authority={Provider.Url}", $"--Scoreline:Oidc:Audience={MockProvider.Audience}",
            $"--Scoreline:Oidc:ClientId={MockProvider.ClientId}",
        ]));
        Http.BaseAddress = new Uri(Url);
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = FindChromium() });

        // Long enough for a crowded machine: this guards against hanging, and measures nothing.
        SetDefaultExpectTimeout(60_000);
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
        await app!.StopAsync();
        await app.DisposeAsync();
        await Provider.DisposeAsync();
        Http.Dispose();
        folder.Dispose();
    }

    public Task<IssuedKey> KeyAsync(string owner, Role[] roles, params string[] portfolios) =>
        Admin.CreateKeyAsync(new KeyRequest(owner, roles, Portfolios: portfolios is [] ? null : portfolios));

    public string LinkFor(string key) => GatewayService.SignInLink(Services, Url, key);

    internal async Task<Visitor> StrangerAsync() => await Visitor.OpenAsync(await browser!.NewContextAsync(new() { BaseURL = Url }));

    /// <summary>A browser of its own, signed in and at the overview.</summary>
    internal async Task<Visitor> VisitorAsync(string owner, Role role, params string[] portfolios)
    {
        var visitor = await StrangerAsync();
        await visitor.Page.GotoAsync(LinkFor((await KeyAsync(owner, [role], portfolios)).Key));
        return visitor;
    }

    /// <summary>A new portfolio with a champion.</summary>
    internal async Task<LivePortfolio> LiveAsync(string name, Model champion, Policy? policy = null)
    {
        var live = new LivePortfolio(name, Admin.Portfolio(name), TimeProvider.System);
        await live.Api.PutAsync(new { secondApprover = false });
        var custom = policy is null ? (JsonElement?)null : JsonSerializer.SerializeToElement(policy, ScorelineJson.Options);
        await live.Api.PromoteAsync(new PromotionRequest("The first.", await live.AddAsync(champion), custom));
        await live.Api.PutAsync(new { secondApprover = true });
        return live;
    }

    private static string FindChromium() =>
        (from name in new[] { "chromium", "chromium-browser", "google-chrome" }
         from folder in Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
         select Path.Combine(folder, name)).FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException("Chromium is not on PATH. tests/run installs it.");
}

using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Scoreline.Console.Tests.Harness;

/// <summary>An OpenID Connect provider on loopback that signs in whoever the test names, and insists on PKCE.</summary>
internal sealed class MockProvider : IAsyncDisposable
{
    public const string Audience = "scoreline";
    public const string ClientId = "scoreline-console";

    private readonly RSA rsa = RSA.Create(2048);
    private readonly ConcurrentDictionary<string, (string Nonce, string Challenge)> codes = new();
    private WebApplication? app;

    public string Url => app!.Urls.First();

    public string[] Roles { get; set; } = [];

    /// <summary>How long access tokens are said to last.</summary>
    public int Seconds { get; set; } = 300;

    public async Task StartAsync()
    {
        var builder = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0", "--hostBuilder:reloadConfigOnChange=false"]);
        builder.Logging.ClearProviders();
        app = builder.Build();
        var key = rsa.ExportParameters(false);
        var (n, e) = (Base64Url.EncodeToString(key.Modulus), Base64Url.EncodeToString(key.Exponent));
        app.MapGet("/.well-known/openid-configuration", () =>
            new { issuer = Url, authorization_endpoint = $"{Url}/authorize", token_endpoint = $"{Url}/token", jwks_uri = $"{Url}/keys" });
        app.MapGet("/keys", () => new { keys = new[] { new { kty = "RSA", kid = "one", n, e } } });
        app.MapGet("/authorize", (HttpRequest request) =>
        {
            var code = Guid.NewGuid().ToString();
            codes[code] = (request.Query["nonce"]!, request.Query["code_challenge"]!);
            return Results.Redirect($"{request.Query["redirect_uri"]}?code={code}&state={request.Query["state"]}");
        });
        app.MapPost("/token", async (HttpRequest request) => Exchange(await request.ReadFormAsync()));
        await app.StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await app!.DisposeAsync();
        rsa.Dispose();
    }

    private IResult Exchange(IFormCollection form)
    {
        var proof = Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"].ToString())));
        var known = codes.TryRemove(form["code"].ToString(), out var asked) && asked.Challenge == proof;
        return !known && form["refresh_token"] != "renew" ? Results.BadRequest(new { error = "invalid_grant" }) : Results.Ok(new
        {
            token_type = "Bearer",
            expires_in = Seconds,
            refresh_token = "renew",
            access_token = Sign(Audience, "roles", Roles),
            id_token = Sign(ClientId, "nonce", asked.Nonce ?? ""),
        });
    }

    private string Sign(string audience, string claim, object value) => new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor
    {
        Issuer = Url,
        Audience = audience,
        Claims = new Dictionary<string, object> { ["sub"] = "u-1", ["preferred_username"] = "risk-analyst", [claim] = value },
        SigningCredentials = new(new RsaSecurityKey(rsa) { KeyId = "one" }, SecurityAlgorithms.RsaSha256),
    });
}

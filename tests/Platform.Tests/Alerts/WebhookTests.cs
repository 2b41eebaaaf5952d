using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Scoreline.Contracts;
using Scoreline.Contracts.Alerts;
using Scoreline.Monitoring.Webhooks;
using Scoreline.Platform.Tests.Harness;

namespace Scoreline.Platform.Tests.Alerts;

public sealed class WebhookTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    // The rule is tested as a function alone: nothing here is ever connected to.
    [Theory]
    [InlineData("http://169.254.169.254/latest", false)]
    [InlineData("http://2852039166/", false)]
    [InlineData("http://[fe80::1]/", false)]
    [InlineData("http://[::ffff:169.254.0.1]/", false)]
    [InlineData("http://[64:ff9b::a9fe:1]/", false)]
    [InlineData("http://[fd00:ec2::254]/", false)]
    [InlineData("http://0.0.0.0/", false)]
    [InlineData("http://[::]/", false)]
    [InlineData("file:///etc/hosts", false)]
    [InlineData("https://user:secret@example.com/", false)]
    [InlineData("https://alerts.example.com/hook", true)]
    [InlineData("http://10.1.2.3/hook", true)]
    [InlineData("http://127.0.0.1:9/hook", true)]
    [InlineData("http://[::1]/hook", true)]
    public void Link_local_and_other_unsafe_addresses_are_refused(string url, bool allowed) =>
        Assert.Equal(allowed, Record.Exception(() => WebhookAddress.Parse(url)) is not InputException);

    [Fact]
    public async Task Slack_text_cannot_carry_a_mention_or_a_link()
    {
        var alert = new Alert("1", "loans", AlertKind.Drift, "x", AlertSeverity.Warning, AlertState.Open, "<!channel> has shifted");

        using var request = WebhookMessage.For(
            new WebhookTarget("w", new Uri("https://example.com"), WebhookFormat.Slack, "s", null), alert, default);

        Assert.EndsWith(
            "&lt;!channel&gt; has shifted", JsonElement.Parse(await request.Content!.ReadAsStringAsync()).GetProperty("text").GetString());
    }

    [Fact]
    public async Task A_delivery_is_signed_and_tried_again_and_a_redirect_is_not_followed()
    {
        var received = new ConcurrentQueue<(string Path, string Body, string Timestamp, string Signature)>();
        var builder = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0", "--hostBuilder:reloadConfigOnChange=false"]);
        builder.Logging.ClearProviders();
        await using var receiver = builder.Build();
        receiver.MapPost("/{**path}", async (HttpRequest request) =>
        {
            var body = await new StreamReader(request.Body).ReadToEndAsync();
            received.Enqueue((request.Path, body, request.Headers["Scoreline-Timestamp"]!, request.Headers["Scoreline-Signature"]!));
            return received.Count == 1 ? Results.Redirect("/elsewhere", preserveMethod: true) : Results.Ok();
        });
        await receiver.StartAsync();
        var live = await platform.LiveAsync(new { silenceMinutes = 1 });
        var webhook = await live.Api.AddWebhookAsync(new WebhookRequest($"{receiver.Urls.First()}/token-in-path"));
        await live.SendAsync(1);

        platform.Clock.Advance(TimeSpan.FromMinutes(2));

        await Eventually.ReadAsync(() => Task.FromResult(received.Count), count => count == 2);
        Assert.All(received, delivery =>
        {
            var signature = HMACSHA256.HashData(
                Encoding.UTF8.GetBytes(webhook.Secret!), Encoding.UTF8.GetBytes($"{delivery.Timestamp}.{delivery.Body}"));
            Assert.Equal(("/token-in-path", $"sha256={Convert.ToHexStringLower(signature)}"), (delivery.Path, delivery.Signature));
            Assert.Equal("silence", JsonElement.Parse(delivery.Body).GetProperty("kind").GetString());
        });
        var shown = JsonSerializer.Serialize(new object[] { await live.Api.WebhooksAsync(), await live.Api.AuditAsync() });
        Assert.False(shown.Contains("token-in-path") || shown.Contains(webhook.Secret!));
        await live.Api.RemoveWebhookAsync(webhook.Id);
        await LivePortfolio.RefusedAsync(HttpStatusCode.NotFound, () => live.Api.RemoveWebhookAsync(webhook.Id));
    }
}

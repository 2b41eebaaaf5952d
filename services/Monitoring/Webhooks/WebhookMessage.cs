using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Scoreline.Contracts;
using Scoreline.Contracts.Alerts;
using Scoreline.Hosting.Http;

namespace Scoreline.Monitoring.Webhooks;

internal static class WebhookMessage
{
    public static HttpRequestMessage For(WebhookTarget target, Alert alert, DateTimeOffset now)
    {
        var body = target.Format == WebhookFormat.Slack
            ? JsonSerializer.Serialize(new { text = SlackText(alert), mrkdwn = false })
            : JsonSerializer.Serialize(alert, StrictJson.Options);

        // The time is signed with the body, so a receiver can refuse a recording that is played back later.
        var timestamp = now.ToUnixTimeSeconds().ToString(System.Globalization.CultureInfo.InvariantCulture);
        var signature = HMACSHA256.HashData(Encoding.UTF8.GetBytes(target.Secret), Encoding.UTF8.GetBytes($"{timestamp}.{body}"));
        return new HttpRequestMessage(HttpMethod.Post, target.Url)
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),
            Headers =
            {
                { "Scoreline-Delivery", $"{alert.Id}-{alert.Revision}" },
                { "Scoreline-Timestamp", timestamp },
                { "Scoreline-Signature", $"sha256={Convert.ToHexStringLower(signature)}" },
            },
        };
    }

    // Names come from users' files, and Slack reads angle brackets as links and mentions.
    private static string SlackText(Alert alert)
    {
        var what = $"{ScorelineJson.Spell(alert.Severity)} {ScorelineJson.Spell(alert.Kind)} alert {ScorelineJson.Spell(alert.State)}";
        return $"[{alert.Portfolio}] {what}: {alert.Message} {alert.Note}".Trim()
            .Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);
    }
}

namespace Scoreline.Contracts.Alerts;

public enum WebhookFormat
{
    Generic,
    Slack,
}

/// <param name="Secret">Signs each delivery. One is made when none is given.</param>
public sealed record WebhookRequest(string Url, WebhookFormat Format = WebhookFormat.Generic, string? Secret = null, string? Reason = null);

/// <param name="Host">The address without its path, which often holds a token.</param>
/// <param name="Secret">Shown only when the webhook is set.</param>
public sealed record Webhook(string Id, string Host, WebhookFormat Format, string? Secret = null, string? LastError = null);

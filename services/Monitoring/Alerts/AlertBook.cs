using Scoreline.Contracts;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Alerts;
using Scoreline.Hosting.Audit;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Messaging;
using Scoreline.Hosting.Startup;
using Scoreline.Hosting.Storage;
using Scoreline.Monitoring.Webhooks;

namespace Scoreline.Monitoring.Alerts;

/// <summary>Keeps at most one live alert for a kind and subject, and sends out each change in the transaction that makes it.</summary>
internal sealed class AlertBook(Store store, Outbox outbox, WebhookTable webhooks, AuditTrail audit, TimeProvider clock)
{
    /// <summary>Brings the live alerts of a kind into line with the findings. Alerts about another model are resolved.</summary>
    public async Task ReconcileAsync(Session session, string portfolio, AlertKind kind, string? modelId, IReadOnlyList<Finding> findings)
    {
        var live = (await session.QueryAsync<string>(
            "select body from monitoring.alerts where portfolio = @portfolio and kind = @kind and state <> 'resolved' for update",
            new { portfolio, kind = ScorelineJson.Spell(kind) })).Select(Stored.Parse<Alert>).ToList();
        foreach (var alert in live.Where(alert => alert.ModelId != modelId))
        {
            await SaveAsync(session, Resolved(alert, "The champion changed."));
        }

        foreach (var finding in findings)
        {
            var changed = (live.Find(alert => alert.ModelId == modelId && alert.Subject == finding.Subject), finding) switch
            {
                (null, { Severity: { } severity }) =>
                    new Alert(Stored.NewId(), portfolio, kind, finding.Subject, severity, AlertState.Open, finding.Message)
                    {
                        ModelId = modelId,
                        OpenedAt = clock.Now(),
                    },

                // Someone acknowledged a warning, not this, so it is open again.
                ({ } alert, { Severity: { } severity }) when severity > alert.Severity =>
                    Revised(alert, AlertState.Open) with { Severity = severity, Message = finding.Message, EscalatedAt = clock.Now() },
                ({ } alert, { Cleared: true }) => Resolved(alert, finding.Message),
                _ => null,
            };
            if (changed is not null)
            {
                await SaveAsync(session, changed);
            }
        }
    }

    public Task<Alert> AcknowledgeAsync(string portfolio, string id, string? note, Identity caller) => store.WriteAsync(async session =>
    {
        var alert = Found(await session.FindAsync<string>(
            "select body from monitoring.alerts where portfolio = @portfolio and id = @id for update", new { portfolio, id }));
        if (alert.State != AlertState.Open)
        {
            return alert.State == AlertState.Acknowledged ? alert : throw new ConflictException("The alert is already resolved.");
        }

        var by = caller.KeyName == caller.Owner ? caller.Owner : $"{caller.Owner} ({caller.KeyName})";
        alert = Revised(alert, AlertState.Acknowledged) with { AcknowledgedAt = clock.Now(), AcknowledgedBy = by, Note = note };
        await SaveAsync(session, alert);
        await audit.AppendAsync(session, caller, new Change(portfolio, "alert.acknowledged", id, note, new { alert.Kind, alert.Subject }));
        return alert;
    });

    public async Task<Alert> GetAsync(string portfolio, string id) =>
        Found(await store.FindAsync<string>(
            "select body from monitoring.alerts where portfolio = @portfolio and id = @id", new { portfolio, id }));

    public async Task<Page<Alert>> ListAsync(string portfolio, AlertState? state, PageQuery page)
    {
        var wanted = state is null ? "" : ScorelineJson.Spell(state.Value);
        return page.Of<Alert>(await store.QueryAsync<(long, string, string)>(
            """
            select opened_at, id, body from monitoring.alerts
            where portfolio = @portfolio and @wanted in ('', state) and (opened_at, id) < (@At, @Id)
            order by opened_at desc, id desc limit @Take
            """,
            new { portfolio, wanted, page.Position().At, page.Position().Id, Take = page.Take() }));
    }

    private static Alert Found(string? body) =>
        Stored.ParseOrNull<Alert>(body) ?? throw new NotFoundException("The portfolio has no such alert.");

    private static Alert Revised(Alert alert, AlertState state) => alert with { State = state, Revision = alert.Revision + 1 };

    private Alert Resolved(Alert alert, string why) => Revised(alert, AlertState.Resolved) with { ResolvedAt = clock.Now(), Note = why };

    private async Task SaveAsync(Session session, Alert alert)
    {
        await session.ExecuteAsync(
            """
            insert into monitoring.alerts values (@Id, @Portfolio, @kind, @subject, @state, @at, @body)
            on conflict (id) do update set state = @state, body = @body
            """,
            new
            {
                alert.Id,
                alert.Portfolio,
                kind = ScorelineJson.Spell(alert.Kind),
                subject = Stored.Json(alert.Subject),
                state = ScorelineJson.Spell(alert.State),
                at = alert.OpenedAt.Ms(),
                body = Stored.Json(alert),
            });
        await outbox.AnnounceAsync(session, ServiceNames.Monitoring, Broker.Alerts, alert.Portfolio, alert);
        await webhooks.QueueAsync(session, alert);
    }
}

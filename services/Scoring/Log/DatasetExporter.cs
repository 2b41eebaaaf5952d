using System.Text.Json;
using Scoreline.Contracts;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Datasets;
using Scoreline.Contracts.Decisions;
using Scoreline.Contracts.Events;
using Scoreline.Hosting.Artifacts;
using Scoreline.Hosting.Audit;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Messaging;
using Scoreline.Hosting.Publishing;
using Scoreline.Hosting.Startup;
using Scoreline.Hosting.Storage;

namespace Scoreline.Scoring.Log;

/// <summary>Writes the closed cohorts of the log as a training data set. It uses JSON Lines, which keeps each attribute's type.</summary>
internal sealed class DatasetExporter(
    Store store, LogReader log, Catalog catalog, ArtifactStore artifacts, Outbox outbox, AuditTrail audit, TimeProvider clock)
{
    private const string Prefix = "scoreline_";
    private const string Target = Prefix + "outcome";

    public async Task<DecisionDataset> ExportAsync(
        string portfolio, DecisionDatasetRequest request, Identity caller, CancellationToken cancellation)
    {
        var now = clock.Now();
        var closed = new DateTimeOffset(now.Year, now.Month, 1, 0, 0, 0, TimeSpan.Zero)
            .AddMonths(-(await catalog.PortfolioAsync(portfolio)).OutcomeWindowMonths);
        var filter = new LogFilter(From: request.From, To: request.To < closed ? request.To : closed);
        await using var spool = ArtifactStore.CreateSpool();
        var counts = await WriteAsync(spool, portfolio, filter, cancellation);
        if (counts["good"] == 0 || counts["bad"] == 0)
        {
            throw new ConflictException(
                FormattableString.Invariant($"A data set needs goods and bads among the applications made before {filter.To:yyyy-MM-dd}, ")
                + $"whose outcome windows have closed. There are {counts["good"]} and {counts["bad"]}.");
        }

        var hash = await artifacts.PutAsync(spool, cancellation);
        var dataset = new DatasetInfo(hash[..32], "decisions.jsonl", hash, DatasetStatus.Validating, now)
        {
            Target = Target,
            Bad = "bad",
            Good = "good",
            Recipe = RecipeFor(hasRejects: counts["reject"] > 0),
        };
        await store.WriteAsync(async session =>
        {
            await outbox.PublishAsync(session, ServiceNames.Scoring, new DatasetExported(portfolio, dataset));
            await audit.AppendAsync(
                session, caller, new Change(portfolio, "decisions.exported", dataset.Id, Details: new { filter.From, filter.To }));
        });

        // Callers train on it at once, so give Ingestion a moment to make it known.
        for (var tries = 0; tries < 100 && await catalog.FindAsync(Shelves.Datasets, portfolio, dataset.Id) is null; tries++)
        {
            await Task.Delay(100, cancellation);
        }

        return new DecisionDataset(dataset.Id, counts["good"], counts["bad"], counts["reject"], counts[""], dataset.Recipe.Value);
    }

    private static JsonElement RecipeFor(bool hasRejects) => JsonSerializer.SerializeToElement(
        new
        {
            target = Target,
            bad = "bad",
            good = "good",
            exclude = new[] { Prefix + "application_id", Prefix + "applied_on", Prefix + "weight" },
            rejects = hasRejects ? new { status = "reject" } : null,
        },
        ScorelineJson.Options);

    private static string StatusOf(LoggedDecision decision) => decision switch
    {
        { Attributes: null } => "",
        { Outcome.Bad: { } bad } => bad ? "bad" : "good",
        _ => (decision.Override?.Decision ?? decision.Decision) == Verdict.Decline ? "reject" : "",
    };

    private static void Write(Utf8JsonWriter line, LoggedDecision decision, string status)
    {
        line.WriteStartObject();
        line.WriteString(Prefix + "application_id", decision.ApplicationId);
        line.WriteString(Prefix + "applied_on", FormattableString.Invariant($"{decision.AppliedAt:yyyy-MM-dd}"));
        foreach (var attribute in decision.Attributes!.Value.EnumerateObject())
        {
            if (attribute.Value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array)
                && !attribute.Name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
            {
                attribute.WriteTo(line);
            }
        }

        line.WriteNumber(Prefix + "weight", decision.Weight ?? 1);
        line.WriteString(Target, status);
        line.WriteEndObject();
        line.Flush();
        line.Reset();
    }

    private async Task<Dictionary<string, long>> WriteAsync(Stream file, string portfolio, LogFilter filter, CancellationToken cancellation)
    {
        var counts = new Dictionary<string, long> { ["good"] = 0, ["bad"] = 0, ["reject"] = 0, [""] = 0 };
        await using var line = new Utf8JsonWriter(file);
        string? cursor = null;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            var page = await log.ListAsync(portfolio, filter, new PageQuery(cursor, 1000));
            foreach (var (decision, status) in page.Items.Select(decision => (decision, StatusOf(decision))))
            {
                counts[status]++;
                if (status != "")
                {
                    Write(line, decision, status);
                    file.WriteByte((byte)'\n');
                }
            }

            cursor = page.Next;
        }
        while (cursor is not null);

        return counts;
    }
}

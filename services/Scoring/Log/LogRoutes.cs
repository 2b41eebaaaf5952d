using Microsoft.AspNetCore.Http.HttpResults;
using Scoreline.Contracts;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Datasets;
using Scoreline.Contracts.Decisions;
using Scoreline.Hosting.Access;
using Scoreline.Hosting.Http;

namespace Scoreline.Scoring.Log;

internal static class LogRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var group = routes.MapPortfolio("Decisions");
        group.MapGet("/decisions", ListAsync).Allow(AccessRules.Staff).WithSummary("List decisions, newest first.");
        group.MapGet("/decisions/{applicationId}", GetAsync)
            .Allow(AccessRules.Everyone).WithSummary("A decision with its attributes, shadow scores, override and outcome.");
        group.MapPost("/decisions/{applicationId}/override", OverrideAsync)
            .Allow(Role.Operator, Role.Approver).WithSummary("Override a decision, or settle a referred one.");
        group.MapDelete("/decisions/{applicationId}/attributes", EraseAsync)
            .Allow(Role.Admin).WithSummary("Erase an applicant's attributes from the log.");
        group.MapGet("/replay", ReplayAsync)
            .Allow(AccessRules.Staff).WithSummary("Decide a page of the log again, and report any difference.");
        group.MapPost("/decision-datasets", ExportAsync)
            .Allow(Role.Modeller).WithSummary("Make a training data set from decisions and their outcomes, with declines as rejects.");
    }

    private static Task<Page<LoggedDecision>> ListAsync(
        string portfolio, string? decision, bool? overridden, DateTimeOffset? from, DateTimeOffset? to, [AsParameters] PageQuery page,
        LogReader log) => log.ListAsync(portfolio, new LogFilter(Api.Choice<Verdict>(decision, "decision"), overridden, from, to), page);

    private static Task<LoggedDecision> GetAsync(string portfolio, string applicationId, LogReader log) =>
        log.GetAsync(portfolio, Id(applicationId));

    private static Task<LoggedDecision> OverrideAsync(
        string portfolio, string applicationId, OverrideRequest request, LogAmendments log, HttpContext http) =>
        log.OverrideAsync(portfolio, Id(applicationId), request, http.Caller());

    private static async Task<NoContent> EraseAsync(
        string portfolio, string applicationId, string? reason, LogAmendments log, HttpContext http)
    {
        await log.EraseAsync(portfolio, Id(applicationId), reason, http.Caller());
        return TypedResults.NoContent();
    }

    private static Task<ReplayResult> ReplayAsync(
        string portfolio, DateTimeOffset? from, DateTimeOffset? to, [AsParameters] PageQuery page, Replayer replayer) =>
        replayer.ReplayAsync(portfolio, new LogFilter(From: from, To: to), page);

    private static async Task<Accepted<DecisionDataset>> ExportAsync(
        string portfolio, DecisionDatasetRequest? request, DatasetExporter exporter, HttpContext http) =>
        TypedResults.Accepted((string?)null, await exporter.ExportAsync(portfolio, request ?? new(), http.Caller(), http.RequestAborted));

    // The server decodes every escape in a path but this one.
    private static string Id(string segment) => segment.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
}

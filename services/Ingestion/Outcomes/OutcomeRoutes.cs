using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http.HttpResults;
using Scoreline.Contracts;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Outcomes;
using Scoreline.Hosting.Access;
using Scoreline.Hosting.Http;
using Scoreline.Ingestion.Datasets;

namespace Scoreline.Ingestion.Outcomes;

internal static partial class OutcomeRoutes
{
    public static void Map(IEndpointRouteBuilder routes) => routes.MapPortfolio("Outcomes").MapPost("/outcomes", RecordAsync)
        .Allow(Role.Scorer, Role.Operator, Role.Modeller).Accepts<OutcomeBatch>("application/json", "*/*")
        .WithSummary("Record outcomes, as JSON or as a file with the same fields for columns.");

    private static async Task<Accepted<OutcomeReceipt>> RecordAsync(
        string portfolio, string? name, OutcomeIntake intake, HttpRequest request)
    {
        var (content, fileName) = await request.SpoolAsync(OutcomeIntake.MaxBytes);
        await using (content)
        {
            var outcomes = IsBatch(content)
                ? await ReadBatchAsync(content, portfolio)
                : OutcomeFile.Read(
                    content, name ?? fileName ?? "outcomes", ReadQuery.Parse(request.Query), request.HttpContext.RequestAborted);
            return TypedResults.Accepted((string?)null, await intake.RecordAsync(portfolio, outcomes));
        }
    }

    // Callers label bodies carelessly, and JSON Lines also starts with a brace, so the first key decides.
    private static bool IsBatch(Stream content)
    {
        var head = new byte[256];
        var text = Encoding.UTF8.GetString(head, 0, content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        content.Position = 0;
        return BatchStart().IsMatch(text);
    }

    private static async Task<IReadOnlyList<Outcome>> ReadBatchAsync(Stream content, string portfolio)
    {
        var bytes = new byte[content.Length];
        await content.ReadExactlyAsync(bytes);
        var batch = StrictJson.Read<OutcomeBatch>(bytes, "The body");
        return batch.Portfolio is null || batch.Portfolio == portfolio
            ? batch.Outcomes
            : throw new InputException("The body names another portfolio than the path.");
    }

    [GeneratedRegex("""\A\uFEFF?\s*\{\s*("(outcomes|portfolio)"|\})""")]
    private static partial Regex BatchStart();
}

using Scoreline.Contracts.Access;
using Scoreline.Contracts.Trainings;
using Scoreline.Hosting.Access;
using Scoreline.Hosting.Http;

namespace Scoreline.Training.Runs;

internal static class RunRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var group = routes.MapPortfolio("Training");
        group.MapPost("/trainings", async (string portfolio, TrainingRequest request, RunStarter starter, HttpContext http) =>
            {
                var run = await starter.StartAsync(portfolio, request, http.Caller());
                return TypedResults.Accepted($"{Api.Root}/portfolios/{portfolio}/trainings/{run.Id}", run);
            })
            .Allow(Role.Modeller).WithSummary("Train a model. The run waits for its data set to be validated.");
        group.MapGet("/trainings", (string portfolio, [AsParameters] PageQuery page, RunTable runs) => runs.ListAsync(portfolio, page))
            .Allow(AccessRules.Staff).WithSummary("List trainings, newest first.");
        group.MapGet("/trainings/{id}", (string portfolio, string id, RunTable runs) => runs.GetAsync(portfolio, id))
            .Allow(AccessRules.Staff).WithSummary("A training's progress, and its model or the cause of its failure.");
        group.MapPost("/trainings/bins", (string portfolio, TrainingRequest request, BinPreview preview, CancellationToken cancellation) =>
                preview.BinAsync(portfolio, request, cancellation))
            .Allow(Role.Modeller).WithSummary("The bins that this training would use, on its training rows. Nothing is stored.");
    }
}

using Scoreline.Contracts;
using Scoreline.Contracts.Trainings;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Storage;

namespace Scoreline.Training.Runs;

internal sealed class RunTable(Store store, TimeProvider clock)
{
    public static Task AddAsync(Session session, string portfolio, TrainingRun run) => session.ExecuteAsync(
        "insert into training.runs values (@Id, @portfolio, @at, @body)",
        new { run.Id, portfolio, at = run.CreatedAt.Ms(), body = Stored.Json(run) });

    /// <summary>Moves a run forward. Events may come late or twice, so it never moves back.</summary>
    public static Task AdvanceAsync(Session session, string id, double progress, string stage) =>
        UpdateAsync(session, id, run => progress < run.Progress
            ? run
            : run with { Status = TrainingStatus.Running, Progress = progress, Stage = stage });

    public Task SucceedAsync(Session session, string id, string modelId) =>
        UpdateAsync(session, id, run =>
            run with { Status = TrainingStatus.Succeeded, Progress = 1, Stage = "done", ModelId = modelId, FinishedAt = clock.Now() });

    public Task FailAsync(Session session, string id, string error) =>
        UpdateAsync(session, id, run => run with { Status = TrainingStatus.Failed, Error = error, FinishedAt = clock.Now() });

    public async Task<TrainingRun> GetAsync(string portfolio, string id) =>
        Stored.ParseOrNull<TrainingRun>(await store.FindAsync<string>(
            "select body from training.runs where portfolio = @portfolio and id = @id", new { portfolio, id }))
        ?? throw new NotFoundException($"Portfolio '{portfolio}' has no training '{id}'.");

    public async Task<Page<TrainingRun>> ListAsync(string portfolio, PageQuery page) =>
        page.Of<TrainingRun>(await store.QueryAsync<(long, string, string)>(
            """
            select created_at, id, body from training.runs where portfolio = @portfolio and (created_at, id) < (@At, @Id)
            order by created_at desc, id desc limit @Take
            """,
            new { portfolio, page.Position().At, page.Position().Id, Take = page.Take() }));

    private static async Task UpdateAsync(Session session, string id, Func<TrainingRun, TrainingRun> change)
    {
        var run = Stored.ParseOrNull<TrainingRun>(
            await session.FindAsync<string>("select body from training.runs where id = @id for update", new { id }));
        if (run is { FinishedAt: null })
        {
            await session.ExecuteAsync("update training.runs set body = @body where id = @id", new { id, body = Stored.Json(change(run)) });
        }
    }
}

using System.Text.Json;
using Scoreline.Contracts;
using Scoreline.Contracts.Events;
using Scoreline.Hosting.Artifacts;
using Scoreline.Hosting.Audit;
using Scoreline.Hosting.Jobs;
using Scoreline.Hosting.Messaging;
using Scoreline.Hosting.Startup;
using Scoreline.Hosting.Storage;
using Scoreline.Modeling.Binning;
using Scoreline.Modeling.Training;
using Scoreline.Reporting.Reports;
using Scoreline.Training.Registry;

namespace Scoreline.Training.Runs;

internal sealed record FittingJob(TrainingRequested Request, string BinsHash);

internal sealed class FittingWorker(
    JobStore jobs, Store store, ArtifactStore artifacts, RunTable runs, ModelRegistry registry, Outbox outbox,
    ILogger<FittingWorker> logger)
    : JobWorker<FittingJob>(jobs, logger)
{
    /// <summary>The share of a run's progress that binning stands for.</summary>
    public const double Starts = 0.3;

    private const double Ends = 0.9;

    protected override async Task<Func<Session, Task>> RunAsync(FittingJob job, CancellationToken cancellation)
    {
        var request = job.Request;
        var run = await runs.GetAsync(request.Portfolio, request.TrainingId);
        var input = await RequestedInput.ReadAsync(request, artifacts.OpenAsync, cancellation);
        var bins = JsonSerializer.Deserialize<BinningResult>(await artifacts.ReadAsync(job.BinsHash), ScorelineJson.Options);
        var (model, report) = await ComputeAsync(
            () =>
            {
                var result = Workbench.Train(
                    input, bins, step => Advance(Starts + ((Ends - Starts) * step.Fraction), step.Stage), cancellation);
                Advance(Ends, "writing the report");
                return (result.Model, ModelReport.Render(result, cancellation));
            },
            cancellation);
        var info = await registry.StoreAsync(model, report, run.RequestedBy, request.Data.Id);
        return async session =>
        {
            await runs.SucceedAsync(session, run.Id, model.Id);
            await registry.RegisterAsync(
                session, request.Portfolio, info, AuditTrail.OnBehalfOf(run.RequestedBy), $"trained by run {run.Id}");
            await outbox.PublishAsync(
                session, ServiceNames.Training, new ModelTrained(request.Portfolio, model.Id, run.RequestedBy, request.Challenge));
        };

        // Fitting has a thread of its own, which can afford to wait; and a fit must not be lost because its progress was.
        void Advance(double progress, string stage) =>
            store.WriteAsync(session => RunTable.AdvanceAsync(session, run.Id, Math.Round(progress, 2), stage))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
    }

    protected override Task RecordFailureAsync(Session session, FittingJob job, string cause) =>
        runs.FailAsync(session, job.Request.TrainingId, cause);
}

using System.Text.Json;
using Scoreline.Contracts.Datasets;
using Scoreline.Contracts.Events;
using Scoreline.Data.Reading;
using Scoreline.Hosting.Artifacts;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Jobs;
using Scoreline.Hosting.Messaging;
using Scoreline.Hosting.Publishing;
using Scoreline.Hosting.Startup;
using Scoreline.Hosting.Storage;
using Scoreline.Modeling.Preparation;
using Scoreline.Modeling.Recipes;

namespace Scoreline.Ingestion.Datasets;

internal sealed record ValidationJob(string Portfolio, DatasetInfo Dataset);

/// <summary>Reads an upload, profiles it and checks it against its portfolio's rules.</summary>
internal sealed class ValidationWorker(
    JobStore jobs, ArtifactStore artifacts, Catalog catalog, Outbox outbox, ILogger<ValidationWorker> logger)
    : JobWorker<ValidationJob>(jobs, logger)
{
    protected override async Task<Func<Session, Task>> RunAsync(ValidationJob job, CancellationToken cancellation)
    {
        var (dataset, recipe) = (job.Dataset, RecipeSections.Of(job.Dataset));
        await using var content = await artifacts.OpenAsync(dataset.Hash, cancellation);
        await using var setAside = ArtifactStore.CreateSpool();
        var (profile, rules) = await ComputeAsync(
            () =>
            {
                var data = TableReader.Read(content, dataset.Name, recipe.Read, null, cancellation);
                var inspection = Inspection.Of(data, recipe, cancellation);
                inspection.Rules.WriteCsv(setAside);
                return inspection;
            },
            cancellation);
        profile = profile with { Notes = [.. profile.Notes.Select(ReadQuery.Reword)] };

        // A rejected data set keeps its profile and its rows set aside: they show what to mend.
        dataset = dataset with
        {
            Status = rules.Rejection is null ? DatasetStatus.Ready : DatasetStatus.Rejected,
            Error = rules.Rejection,
            Profile = JsonSerializer.SerializeToElement(profile, StrictJson.Options),
            SetAside = rules.Rows.Length,
            SetAsideHash = rules.Rows.Length == 0 ? null : await artifacts.PutAsync(setAside, cancellation),
        };
        return session => FinishAsync(session, job.Portfolio, dataset);
    }

    protected override Task RecordFailureAsync(Session session, ValidationJob job, string cause) =>
        FinishAsync(session, job.Portfolio, job.Dataset with { Status = DatasetStatus.Rejected, Error = ReadQuery.Reword(cause) });

    private async Task FinishAsync(Session session, string portfolio, DatasetInfo dataset)
    {
        await catalog.PutAsync(session, Shelves.Datasets, portfolio, dataset.Id, dataset);
        await outbox.PublishAsync(session, ServiceNames.Ingestion, new DatasetValidated(portfolio, dataset.Id, dataset.Status));
    }
}

using Scoreline.Contracts.Datasets;
using Scoreline.Contracts.Events;
using Scoreline.Hosting.Jobs;
using Scoreline.Hosting.Messaging;
using Scoreline.Hosting.Publishing;
using Scoreline.Hosting.Startup;
using Scoreline.Hosting.Storage;

namespace Scoreline.Binning.Requests;

/// <summary>
/// Holds a training until its data has been validated. The two events may come in either order, so each looks for the other.
/// </summary>
internal sealed class WaitingRoom(Store store, Catalog catalog, JobStore jobs, Outbox outbox)
    : IHandler<TrainingRequested>, IHandler<DatasetValidated>
{
    public async Task HandleAsync(TrainingRequested message)
    {
        await store.ExecuteAsync(
            "insert into binning.waiting values (@TrainingId, @Portfolio, @request) on conflict do nothing",
            new { message.TrainingId, message.Portfolio, request = Stored.Json(message) });
        await ReleaseAsync(message);
    }

    public async Task HandleAsync(DatasetValidated message)
    {
        var waiting = await store.QueryAsync<string>(
            "select request from binning.waiting where portfolio = @Portfolio", new { message.Portfolio });
        foreach (var request in waiting)
        {
            await ReleaseAsync(Stored.Parse<TrainingRequested>(request));
        }
    }

    private async Task ReleaseAsync(TrainingRequested request)
    {
        var datasets = await Task.WhenAll(
            new[] { request.Data, request.Rejects }.OfType<DatasetReference>()
                .Select(data => catalog.GetAsync(Shelves.Datasets, request.Portfolio, data.Id)));
        var rejected = Array.Find(datasets, dataset => dataset.Status == DatasetStatus.Rejected);
        if (rejected is null && datasets.Any(dataset => dataset.Status == DatasetStatus.Validating))
        {
            return;
        }

        await store.WriteAsync(async session =>
        {
            await session.ExecuteAsync("delete from binning.waiting where training_id = @TrainingId", new { request.TrainingId });
            await (rejected is null
                ? jobs.AddAsync(session, request.TrainingId, new BinningJob(request))
                : outbox.PublishAsync(session, ServiceNames.Binning, new BinningFailed(
                    request.Portfolio, request.TrainingId, $"The data set was rejected. {rejected.Error}")));
        });
    }
}

using Scoreline.Contracts.Access;
using Scoreline.Contracts.Trainings;
using Scoreline.Hosting.Messaging;
using Scoreline.Hosting.Publishing;
using Scoreline.Hosting.Startup;
using Scoreline.Hosting.Storage;
using Scoreline.Modeling.Training;

namespace Scoreline.Training.Runs;

/// <summary>Refuses at once what is wrong with a recipe. What is wrong with the data ends the run as failed, later.</summary>
internal sealed class RunStarter(Store store, Catalog catalog, Outbox outbox, TimeProvider clock)
{
    public async Task<TrainingRun> StartAsync(string portfolio, TrainingRequest request, Identity caller)
    {
        var (order, recipe) = await Inputs.ResolveAsync(catalog, portfolio, Stored.NewId(), request);
        Workbench.Check(recipe);

        var run = new TrainingRun(order.TrainingId, order.Data.Id, TrainingStatus.Queued, caller.Owner, clock.Now());
        await store.WriteAsync(async session =>
        {
            await RunTable.AddAsync(session, portfolio, run);
            await outbox.PublishAsync(session, ServiceNames.Training, order);
        });
        return run;
    }
}

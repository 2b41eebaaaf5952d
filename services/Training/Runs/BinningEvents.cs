using Scoreline.Contracts.Events;
using Scoreline.Hosting.Jobs;
using Scoreline.Hosting.Messaging;
using Scoreline.Hosting.Storage;

namespace Scoreline.Training.Runs;

internal sealed class BinningEvents(Store store, RunTable runs, JobStore jobs)
    : IHandler<BinningStarted>, IHandler<BinningFailed>, IHandler<CharacteristicsBinned>
{
    public Task HandleAsync(BinningStarted message) =>
        store.WriteAsync(session => RunTable.AdvanceAsync(session, message.TrainingId, 0.1, "binning"));

    public Task HandleAsync(BinningFailed message) =>
        store.WriteAsync(session => runs.FailAsync(session, message.TrainingId, message.Error));

    public Task HandleAsync(CharacteristicsBinned message) => store.WriteAsync(async session =>
    {
        await RunTable.AdvanceAsync(session, message.Request.TrainingId, FittingWorker.Starts, "waiting to fit");
        await jobs.AddAsync(session, message.Request.TrainingId, new FittingJob(message.Request, message.BinsHash));
    });
}

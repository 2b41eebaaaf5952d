using Scoreline.Contracts.Events;
using Scoreline.Hosting.Audit;
using Scoreline.Hosting.Messaging;
using Scoreline.Hosting.Publishing;
using Scoreline.Monitoring.Drift;
using Scoreline.Monitoring.Performance;
using Scoreline.Monitoring.Portfolios;

namespace Scoreline.Monitoring.Silo;

/// <summary>Hands each event to its portfolio's grain.</summary>
internal sealed class GrainEvents(IGrainFactory grains, Catalog catalog)
    : IHandler<ModelTrained>, IHandler<DecisionsRecorded>, IHandler<OutcomesMatched>
{
    // The same data and recipe give the same model, so a training may well have made the champion again.
    public async Task HandleAsync(ModelTrained message)
    {
        if (message.Challenge && message.ModelId != (await catalog.PortfolioAsync(message.Portfolio)).Champion)
        {
            await grains.GetGrain<IPortfolioGrain>(message.Portfolio)
                .AddChallengerAsync(message.ModelId, "asked for with its training", AuditTrail.OnBehalfOf(message.RequestedBy));
        }
    }

    public Task HandleAsync(DecisionsRecorded message) => grains.GetGrain<IDriftGrain>(message.Portfolio).CountAsync(message);

    public Task HandleAsync(OutcomesMatched message) => grains.GetGrain<IPerformanceGrain>(message.Portfolio).RecordAsync(message);
}

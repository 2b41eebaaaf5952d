using Scoreline.Contracts.Alerts;
using Scoreline.Contracts.Drift;
using Scoreline.Contracts.Events;
using Scoreline.Contracts.Portfolios;
using Scoreline.Hosting.Publishing;
using Scoreline.Hosting.Storage;
using Scoreline.Modeling.Drift;
using Scoreline.Monitoring.Alerts;
using Scoreline.Monitoring.Silo;

namespace Scoreline.Monitoring.Drift;

/// <summary>Holds a portfolio's rolling windows, and raises its drift and silence alerts.</summary>
internal interface IDriftGrain : IGrainWithStringKey
{
    /// <summary>Adds a batch's counts, unless it has been counted, and commits them with any alert that they tip.</summary>
    Task CountAsync(DecisionsRecorded batch);

    /// <summary>Checks for silence, and for a change of champion or settings.</summary>
    Task ReviewAsync();

    /// <summary>The rolling window of a model; the champion's by default.</summary>
    Task<DriftReport> CurrentAsync(string? modelId);
}

internal sealed class DriftGrain(
    IGrainContext context, Store store, Catalog catalog, DriftReader reader, AlertBook alerts, MonitoringMetrics metrics,
    TimeProvider clock)
    : Grain, IDriftGrain
{
    private readonly string name = context.GrainId.Key.ToString();
    private readonly DurableState<DriftState> durable = new(store, "drift", context.GrainId.Key.ToString());

    public async Task CountAsync(DecisionsRecorded batch)
    {
        var (portfolio, state) = (await catalog.PortfolioAsync(name), await durable.ReadAsync() ?? new DriftState());
        var analysis = await reader.ForChampionAsync(portfolio);
        await durable.WriteAsync(async session =>
        {
            if (await DayTable.AddAsync(session, batch))
            {
                state.Decisions += batch.Decisions;
                if (batch.Decisions > 0 && (state.LastDecisionAt is null || state.LastDecisionAt < batch.RecordedAt))
                {
                    state.LastDecisionAt = batch.RecordedAt;
                }

                foreach (var tally in batch.Tallies)
                {
                    state.Windows.TryAdd(tally.ModelId, new RollingWindow());
                    state.Windows[tally.ModelId].Add(tally, portfolio.Drift);
                }

                await JudgeAsync(session, portfolio, state, analysis);
                session.AfterCommit(() => metrics.RecordLag(clock.GetUtcNow() - batch.RecordedAt));
            }

            return state;
        });
    }

    public async Task ReviewAsync()
    {
        var (portfolio, state) = (await catalog.PortfolioAsync(name), await durable.ReadAsync());
        if (state is not null
            && (state.PortfolioVersion != portfolio.Version || state.Silent != IsSilent(portfolio, state) || !metrics.HasDrift(name)))
        {
            var analysis = await reader.ForChampionAsync(portfolio);
            await durable.WriteAsync(async session =>
            {
                await JudgeAsync(session, portfolio, state, analysis);
                return state;
            });
        }
    }

    public async Task<DriftReport> CurrentAsync(string? modelId)
    {
        var (portfolio, state) = (await catalog.PortfolioAsync(name), await durable.ReadAsync() ?? new DriftState());
        modelId ??= portfolio.Champion;
        return modelId is null ? DriftReader.Empty : Report(state, modelId, await reader.AnalysisAsync(portfolio, modelId));
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        metrics.SetDrift(name, null);
        return Task.CompletedTask;
    }

    private static DriftReport Report(DriftState state, string modelId, DriftAnalysis analysis)
    {
        var (window, counts) = (state.Windows.GetValueOrDefault(modelId) ?? new RollingWindow()).Sum();
        return analysis.Report(window, counts) with { Decisions = state.Decisions };
    }

    private async Task JudgeAsync(Session session, Portfolio portfolio, DriftState state, DriftAnalysis? analysis)
    {
        foreach (var (modelId, window) in state.Windows.ToArray())
        {
            window.Trim(portfolio.Drift);
            if (modelId != portfolio.Champion && !portfolio.Challengers.Contains(modelId))
            {
                state.Windows.Remove(modelId);
            }
        }

        if (analysis is not null)
        {
            var report = Report(state, portfolio.Champion!, analysis);
            await alerts.ReconcileAsync(
                session, name, AlertKind.Drift, portfolio.Champion, DriftFindings.From(report, state, portfolio.Drift));
            session.AfterCommit(() => metrics.SetDrift(name, report));
        }

        if (IsSilent(portfolio, state) != state.Silent)
        {
            state.Silent = !state.Silent;
            var finding = state.Silent
                ? Finding.Raise("traffic", AlertSeverity.Critical, FormattableString.Invariant(
                    $"No decision has been counted since {state.LastDecisionAt:yyyy-MM-dd HH:mm} UTC."))
                : Finding.Clear("traffic", "The portfolio is no longer silent.");
            await alerts.ReconcileAsync(session, name, AlertKind.Silence, null, [finding]);
        }

        state.PortfolioVersion = portfolio.Version;
    }

    private bool IsSilent(Portfolio portfolio, DriftState state) =>
        portfolio.SilenceMinutes > 0 && clock.GetUtcNow() - state.LastDecisionAt > TimeSpan.FromMinutes(portfolio.SilenceMinutes);
}

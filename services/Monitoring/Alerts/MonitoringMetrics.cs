using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Scoreline.Contracts;
using Scoreline.Contracts.Alerts;
using Scoreline.Contracts.Drift;
using Scoreline.Hosting.Storage;
using Scoreline.Hosting.Telemetry;

namespace Scoreline.Monitoring.Alerts;

/// <summary>Labels name portfolios and never characteristics, so the number of series does not grow with the models.</summary>
internal sealed class MonitoringMetrics
{
    private readonly ConcurrentDictionary<string, (double Score, double Worst)> drift = new();
    private readonly Histogram<double> lag;
    private readonly Store store;
    private volatile Measurement<long>[] alerts = [];

    public MonitoringMetrics(IMeterFactory meters, Store store)
    {
        this.store = store;
        var meter = meters.Create(TelemetrySetup.Name);
        meter.CreateObservableGauge("scoreline.alerts", () => alerts, description: "Alerts that are not resolved.");
        meter.CreateObservableGauge(
            "scoreline.drift.psi",
            () => drift.SelectMany(pair => new Measurement<double>[]
            {
                new(pair.Value.Score, new("portfolio", pair.Key), new("subject", "score")),
                new(pair.Value.Worst, new("portfolio", pair.Key), new("subject", "worst-characteristic")),
            }),
            description: "The champion's PSI in the rolling window.");
        lag = meter.CreateHistogram(
            "scoreline.monitoring.lag",
            "s",
            "From Scoring's summing of decisions to their being counted.",
            advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.1, 0.5, 1, 2, 5, 30, 300] });
    }

    public void RecordLag(TimeSpan behind) => lag.Record(Math.Max(0, behind.TotalSeconds));

    public bool HasDrift(string portfolio) => drift.ContainsKey(portfolio);

    public void SetDrift(string portfolio, DriftReport? report)
    {
        if (report is null)
        {
            drift.TryRemove(portfolio, out _);
        }
        else
        {
            drift[portfolio] = (report.Score.Psi ?? 0, report.Characteristics.Max(c => c.Psi) ?? 0);
        }
    }

    public async Task CountAlertsAsync()
    {
        var live = await store.QueryAsync<string>("select body from monitoring.alerts where state <> 'resolved'");
        var counts = live.Select(Stored.Parse<Alert>).CountBy(alert => (alert.Portfolio, alert.Kind, alert.State, alert.Severity));
        alerts =
        [
            .. counts.Select(count => new Measurement<long>(
                count.Value,
                new("portfolio", count.Key.Portfolio),
                new("kind", ScorelineJson.Spell(count.Key.Kind)),
                new("state", ScorelineJson.Spell(count.Key.State)),
                new("severity", ScorelineJson.Spell(count.Key.Severity)))),
        ];
    }
}

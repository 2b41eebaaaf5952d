using System.Diagnostics.Metrics;
using Scoreline.Contracts.Decisions;
using Scoreline.Hosting.Telemetry;
using Scoreline.Scoring.Log;

namespace Scoreline.Scoring.Decisions;

internal sealed class ScoringMetrics
{
    private static readonly string[] Results = ["repeat", "invalid", "accept", "refer", "decline"];

    private readonly Counter<long> applications;
    private readonly Histogram<double> duration;

    public ScoringMetrics(IMeterFactory meters, LogWriter log)
    {
        var meter = meters.Create(TelemetrySetup.Name);
        applications = meter.CreateCounter<long>("scoreline.applications", description: "Applications answered, by portfolio and result.");
        duration = meter.CreateHistogram<double>(
            "scoreline.decision.duration",
            "s",
            "From a parsed request to its logged decisions.",
            advice: new() { HistogramBucketBoundaries = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5] });
        meter.CreateObservableGauge(
            "scoreline.log.backlog", () => log.Waiting, description: "Applications waiting for the log's next commit.");
    }

    public void Record(string portfolio, LogEntry[] entries, TimeSpan elapsed)
    {
        duration.Record(elapsed.TotalSeconds);
        Span<int> counts = stackalloc int[Results.Length];
        foreach (var entry in entries)
        {
            counts[entry switch
            {
                { Earlier: not null } => 0,
                { Row: null } => 1,
                { Row.Verdict: Verdict.Accept } => 2,
                { Row.Verdict: Verdict.Refer } => 3,
                _ => 4,
            }]++;
        }

        for (var i = 0; i < counts.Length; i++)
        {
            if (counts[i] > 0)
            {
                applications.Add(counts[i], new("portfolio", portfolio), new("result", Results[i]));
            }
        }
    }
}

using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Alerts;
using Scoreline.Contracts.Drift;
using Scoreline.Contracts.Events;
using Scoreline.Hosting.Messaging;
using Scoreline.Platform.Tests.Harness;

namespace Scoreline.Platform.Tests.Drift;

public abstract class DriftTests(HostedPlatform platform)
{
    [Fact]
    public async Task An_empty_or_tiny_window_is_insufficient_data_and_not_stable()
    {
        var live = await platform.LiveAsync();
        Assert.True(await live.Api.DriftAsync() is { Status: DriftStatus.InsufficientData, Score.Psi: null, Decisions: 0 });

        await live.SendAsync(10, drift: 3);

        Assert.Equal(DriftStatus.InsufficientData, (await live.Api.DriftAsync()).Status);
        Assert.Empty((await live.Api.AlertsAsync()).Items);
    }

    [Fact]
    public async Task An_alert_opens_once_is_acknowledged_escalates_and_resolves_without_flapping()
    {
        var live = await platform.LiveAsync();
        await live.SendAsync(3000);
        Assert.Empty((await live.Api.AlertsAsync()).Items);

        await live.SendAsync(1000, drift: 0.42);
        var opened = await OnlyAlertAsync();
        Assert.Equal((AlertSeverity.Warning, AlertState.Open), (opened.Severity, opened.State));
        var acknowledged = await (await platform.AsAsync(live.Name, "pager", Role.Operator, "on-call"))
            .AcknowledgeAsync(opened.Id, "looking");
        Assert.Equal("on-call (pager)", acknowledged.AcknowledgedBy);

        // The PSI now hovers on both sides of the threshold.
        foreach (var drift in new[] { 0.3, 0.42, 0.3, 0.3, 0.42 })
        {
            await live.SendAsync(1000, drift);
            Assert.Equal(acknowledged, await OnlyAlertAsync());
        }

        await live.SendAsync(1000, drift: 1);
        Assert.True(await OnlyAlertAsync() is { Severity: AlertSeverity.Critical, State: AlertState.Open, Revision: 3 });

        await live.SendAsync(1000);
        Assert.Equal(AlertState.Open, (await OnlyAlertAsync()).State);
        await live.SendAsync(1000);
        Assert.True(await OnlyAlertAsync() is { State: AlertState.Resolved, Revision: 4 });

        async Task<Alert> OnlyAlertAsync() => Assert.Single(await live.AlertsAsync(AlertKind.Drift, "utilisation"));
    }

    [Fact]
    public async Task The_points_that_each_characteristic_moved_add_up_to_the_shift_in_the_mean_score()
    {
        var live = await platform.LiveAsync();
        var decided = await live.SendAsync(1000, drift: 1);

        var report = await live.Api.DriftAsync();

        var trainingMean = SimulatedModels.Champion.File.Baseline!.Scores.Sum(score => score.Score * score.Share);
        Assert.Equal(decided.Average(one => one.Decision.Score) - trainingMean, report.Score.PointsShift!.Value, 1e-4);
        Assert.Equal(report.Score.PointsShift!.Value, report.Characteristics.Sum(c => c.PointsShift!.Value), 1e-2);
        Assert.Equal("utilisation", report.Characteristics.MinBy(c => c.PointsShift)!.Name);
        Assert.Contains("through utilisation (-", Assert.Single(await live.AlertsAsync(AlertKind.Drift, "score")).Message);
        Assert.Equal(
            decided.Count(one => one.Decision.Decision == Contracts.Decisions.Verdict.Accept) / 1000.0, report.Rates!.Acceptance, 9);
    }

    [Fact]
    public async Task Late_applications_land_in_their_own_period_and_leave_the_rolling_window_alone()
    {
        var live = await platform.LiveAsync();
        await live.SendAsync(1000);

        await live.SendAsync(500, drift: 2, at: live.MonthsAgo(2));

        Assert.True(await live.Api.DriftAsync() is { Status: DriftStatus.Stable, Window.Size: 1000, Decisions: 1500 });
        var history = (await live.Api.DriftHistoryAsync(period: CalendarPeriod.Month)).Items;
        Assert.Equal(
            [(500, DriftStatus.Drifted), (1000, DriftStatus.Stable)], history.Select(report => (report.Window.Size, report.Status)));
        Assert.Equal($"{live.MonthsAgo(2):yyyy-MM}", history[0].Window.Name);
        var day = DateOnly.FromDateTime(live.MonthsAgo(2).UtcDateTime);
        Assert.Equal(500, (await live.Api.DriftAsync(period: CalendarPeriod.Week, on: day)).Window.Size);
        Assert.Empty((await live.Api.AlertsAsync()).Items);
    }

    [Fact]
    public async Task A_chosen_period_replaces_the_training_population_as_baseline()
    {
        var live = await platform.LiveAsync();
        await live.SendAsync(2000, drift: 1, at: live.MonthsAgo(1));
        await live.SendAsync(1000, drift: 1);
        Assert.Equal(DriftStatus.Drifted, (await live.Api.DriftAsync()).Status);

        var day = DateOnly.FromDateTime(live.MonthsAgo(1).UtcDateTime);
        await live.Api.PutAsync(new { drift = new { baseline = new { from = day, to = day } } });

        var report = await live.Api.DriftAsync();
        Assert.Equal((DriftStatus.Stable, $"{day:O} to {day:O}"), (report.Status, report.Baseline));
    }

    [Fact]
    public async Task A_batch_delivered_many_times_at_once_is_counted_once()
    {
        var live = await platform.LiveAsync();
        var batch = new DecisionsRecorded(Guid.NewGuid().ToString(), live.Name, 7, platform.Clock.GetUtcNow(), []);
        var handler = platform.Services.GetRequiredService<IHandler<DecisionsRecorded>>();

        await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => handler.HandleAsync(batch)));

        Assert.Equal(7, (await live.Api.DriftAsync()).Decisions);
    }

    [Fact]
    public async Task Silence_is_an_alert_only_after_traffic_and_ends_with_the_next_decision()
    {
        var (busy, unused) = (await platform.LiveAsync(new { silenceMinutes = 30 }), await platform.LiveAsync(new { silenceMinutes = 30 }));
        await busy.SendAsync(5);

        platform.Clock.Advance(TimeSpan.FromMinutes(31));

        await Eventually.ReadAsync(() => busy.AlertsAsync(AlertKind.Silence), alerts => alerts is [{ State: AlertState.Open }]);
        await Eventually.ReadAsync(
            () => Task.FromResult(AlertGaugeLabels()),
            series => series.Any(labels => labels.Contains(busy.Name) && labels.Contains("silence")));
        await busy.SendAsync(1);
        Assert.Equal(AlertState.Resolved, Assert.Single(await busy.AlertsAsync(AlertKind.Silence)).State);
        Assert.Empty((await unused.Api.AlertsAsync()).Items);
    }

    // Not read from /metrics: platforms in one process share the exporter's streams, and the first to stop ends them for all.
    private List<string[]> AlertGaugeLabels()
    {
        var (series, meters) = (new List<string[]>(), platform.Services.GetRequiredService<IMeterFactory>());
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Name == "scoreline.alerts" && instrument.Meter.Scope == meters)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((_, _, tags, _) => series.Add([.. tags.ToArray().Select(tag => $"{tag.Value}")]));
        listener.Start();
        listener.RecordObservableInstruments();
        return series;
    }
}

public sealed class EmbeddedDriftTests(EmbeddedPlatform platform) : DriftTests(platform), IClassFixture<EmbeddedPlatform>;

public sealed class ServersDriftTests(ServersPlatform platform) : DriftTests(platform), IClassFixture<ServersPlatform>;

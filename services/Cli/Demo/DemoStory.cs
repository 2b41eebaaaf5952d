using System.Text.Json;
using Scoreline.Cli.Terminal;
using Scoreline.Contracts;
using Scoreline.Contracts.Alerts;
using Scoreline.Contracts.Datasets;
using Scoreline.Contracts.Decisions;
using Scoreline.Contracts.Drift;
using Scoreline.Contracts.Promotions;
using Scoreline.Contracts.Trainings;
using Scoreline.Data.Simulation;
using Scoreline.Models.Files;
using Scoreline.Models.Policies;

namespace Scoreline.Cli.Demo;

/// <summary>Three years of a portfolio, through the public API. Every figure that it prints comes back from the platform.</summary>
internal sealed class DemoStory(DemoCast cast, CancellationToken cancellation)
{
    private const int PastLoans = 20_000;

    private readonly DemoTraffic traffic = new(cast.Flow, cancellation);
    private int step;

    public async Task PlayAsync()
    {
        Output.Line("Every loan and applicant in this story is simulated.");
        var first = await PromoteFirstChampionAsync();
        await DecideAsync();
        await ShiftAsync();
        var challenger = await TrainChallengerAsync();
        await PromoteChallengerAsync(challenger);
        await AuditAsync();
        await LeaveWorkAsync(first);
    }

    private static void Say(string text) => Output.Line($"   {text}");

    private async Task<string> PromoteFirstChampionAsync()
    {
        Step($"A modeller uploads {PastLoans:N0} past loans. Ingestion validates them, Binning bins them, and Training fits a scorecard.");
        using var file = new MemoryStream();
        new LoanBook(seed: 1).Write(file, PastLoans);
        file.Position = 0;
        var dataset = await cast.Modeller.UploadAsync(
            file, "simulated-loans.csv", new Dictionary<string, string> { ["target"] = "bad" }, cancellation);
        var modelId = await TrainAsync(new TrainingRequest(dataset.Id, JsonSerializer.SerializeToElement(new { target = "bad" })));

        Step("The modeller asks to make it champion, and a second person approves.");
        var request = await cast.Modeller.PromoteAsync(new PromotionRequest("The portfolio's first scorecard.", modelId), cancellation);
        var approved = await cast.Approver.ApproveAsync(request.Id, "The holdout results are sound.", cancellation);
        Say($"The promotion went from {ScorelineJson.Spell(request.Status)} to {ScorelineJson.Spell(approved.Status)}, with no restart.");
        return modelId;
    }

    private async Task DecideAsync()
    {
        Step("Three months of applications arrive. Each decision is in the log before it is returned.");
        var (application, declined) = (await traffic.SendAsync(0, shift: 0)).First(pair => pair.Decision.Decision == Verdict.Decline);
        Say($"{declined.ApplicationId}: score {declined.Score}, PD {100 * declined.Pd:F1}%, grade {declined.Grade}, declined for "
            + string.Join(", ", declined.Reasons.Select(reason => $"{reason.Code} (-{reason.PointsLost:F0})")) + ".");
        var again = await cast.Flow.DecideAsync(application, cancellation);
        Say($"Sent again, it gets {(again.DecidedAt == declined.DecidedAt ? "the first decision back" : "another decision")}.");
        await SendAsync(1, 2, shift: 0);
        var drift = await CountedAsync();
        Say($"After {drift.Decisions:N0} decisions the population is {ScorelineJson.Spell(drift.Status)} (score PSI {drift.Score.Psi:F3}), "
            + $"with {(await cast.Operator.AlertsAsync(cancellation: cancellation)).Items.Count} alerts.");
    }

    private async Task ShiftAsync()
    {
        Step("A downturn: applicants lean harder on their credit, and more come through brokers. Alerts name the cause.");
        await SendAsync(3, 6, shift: 1);
        await CountedAsync();
        var alerts = (await cast.Operator.AlertsAsync(AlertState.Open, cancellation: cancellation)).Items;
        foreach (var alert in alerts.OrderByDescending(alert => alert.Severity))
        {
            Say($"[{ScorelineJson.Spell(alert.Severity)}] {alert.Message}");
        }

        var acknowledged = await cast.Operator.AcknowledgeAsync(
            alerts.MaxBy(alert => alert.Severity)!.Id, "Passed to the risk team.", cancellation);
        Say($"{acknowledged.AcknowledgedBy} acknowledges the alert on {acknowledged.Subject}.");
    }

    private async Task<string> TrainChallengerAsync()
    {
        Step("A year on, the outcomes are in. The downturn's decisions become a data set, and a challenger is trained on it.");
        await ReportOutcomesAsync();
        var cohorts = (await cast.Modeller.PerformanceAsync(cancellation: cancellation)).Cohorts;
        foreach (var cohort in new[] { cohorts[0], cohorts[^1] })
        {
            Say($"The {cohort.Period} cohort: AUC {cohort.Discrimination?.Auc:F3}, and {100 * cohort.Calibration?.BadRate:F1}% bad "
                + $"against a mean PD of {100 * cohort.Calibration?.MeanPd:F1}%.");
        }

        var dataset = await cast.Modeller.DatasetFromDecisionsAsync(new DecisionDatasetRequest(From: traffic.Month(3)), cancellation);
        Say($"The data set has {dataset.Goods:N0} goods, {dataset.Bads:N0} bads and {dataset.Rejects:N0} rejects.");
        var challenger = await TrainAsync(new TrainingRequest(dataset.Id, dataset.Recipe));
        await cast.Modeller.AddChallengerAsync(challenger, "Trained on the downturn's outcomes.", cancellation);
        var early = await cast.Modeller.PromoteAsync(new PromotionRequest("It looks better on its holdout.", challenger), cancellation);
        Say($"Promoting it at once is {ScorelineJson.Spell(early.Status)}: it has no live evidence yet.");
        return challenger;
    }

    private async Task PromoteChallengerAsync(string challenger)
    {
        Step("The challenger scores three months in shadow. When those loans have matured, the gate weighs the evidence.");
        await SendAsync(20, 22, shift: 1);
        await CountedAsync();
        await ReportOutcomesAsync();
        var request = await cast.Modeller.PromoteAsync(
            new PromotionRequest("It has beaten the champion on matured loans.", challenger), cancellation);
        foreach (var condition in request.Evidence.Conditions)
        {
            Say($"[{(condition.Met ? "met" : "not met")}] {condition.Detail}");
        }

        await cast.Approver.ApproveAsync(request.Id, "Every condition of the gate is met.", cancellation);
        var month = await traffic.SendAsync(35, shift: 1);
        await CountedAsync();
        Say($"A second person approves. The next application is decided by model {month[0].Decision.ModelId}.");
    }

    private async Task AuditAsync()
    {
        Step("An auditor checks the record.");
        var chain = await cast.Admin.VerifyAuditAsync(cancellation: cancellation);
        var replay = await cast.Approver.ReplayAsync(traffic.Month(22), cancellation: cancellation);
        Say($"The audit chain of {chain.Entries} entries {(chain.Valid ? "verifies" : "is broken")}. "
            + $"The latest {replay.Replayed:N0} decisions replay with {replay.Differences.Count} differences.");
    }

    private async Task LeaveWorkAsync(string formerChampion)
    {
        Step("The former champion stays on in shadow, the policy gains a refer band, and the population moves again.");
        await cast.Modeller.AddChallengerAsync(formerChampion, "To check that the promotion was right.", cancellation);
        var band = await RequestReferBandAsync(5, "Underwriters should see the narrowest accepts.");
        await cast.Approver.ApproveAsync(band.Id, "The underwriters have room.", cancellation);
        await SendAsync(36, 37, shift: 1, drift: 1.3);
        await CountedAsync();
        await RequestReferBandAsync(10, "More caution while the population is moving.");
        var open = await cast.Operator.AlertsAsync(AlertState.Open, cancellation: cancellation);
        Say($"Waiting for someone: {open.Items.Count} open alerts, the referred applications, and a request to widen the band.");
    }

    private async Task<Promotion> RequestReferBandAsync(int points, string reason)
    {
        var policy = (await cast.Modeller.PolicyAsync(cancellation: cancellation)).Policy.Deserialize<Policy>(ScorelineJson.Options)!;
        var changed = JsonSerializer.SerializeToElement(policy with { ReferUpTo = policy.Cutoff + points }, ScorelineJson.Options);
        return await cast.Modeller.PromoteAsync(new PromotionRequest(reason, Policy: changed), cancellation);
    }

    private async Task<string> TrainAsync(TrainingRequest request)
    {
        var run = await cast.Modeller.WaitForTrainingAsync((await cast.Modeller.TrainAsync(request, cancellation)).Id, cancellation);
        var model = Model.Parse(
            await cast.Modeller.ModelAsync(run.ModelId ?? throw new InvalidOperationException(run.Error), cancellation));
        Say($"Model {model.Id}: {model.File.Characteristics.Count} characteristics, holdout AUC {model.File.Training?.Holdout?.Auc:F3}.");
        return model.Id;
    }

    private async Task SendAsync(int firstMonth, int lastMonth, double shift, double? drift = null)
    {
        for (var month = firstMonth; month <= lastMonth; month++)
        {
            await traffic.SendAsync(month, shift, drift);
        }
    }

    private async Task ReportOutcomesAsync()
    {
        await traffic.ReportOutcomesAsync();
        await UntilAsync(
            () => cast.Modeller.PerformanceAsync(cancellation: cancellation),
            report => report.Cohorts.Sum(cohort => cohort.Outcomes) == traffic.Matured);
    }

    private Task<DriftReport> CountedAsync() =>
        UntilAsync(() => cast.Operator.DriftAsync(cancellation: cancellation), drift => drift.Decisions == traffic.Sent);

    private async Task<T> UntilAsync<T>(Func<Task<T>> read, Func<T, bool> done)
    {
        for (var tries = 0; tries < 600; tries++)
        {
            if (await read() is var value && done(value))
            {
                return value;
            }

            await Task.Delay(200, cancellation);
        }

        throw new TimeoutException("Monitoring did not catch up with the demo's traffic.");
    }

    private void Step(string text)
    {
        Output.Line();
        Output.Line($"{++step}. {text}");
    }
}

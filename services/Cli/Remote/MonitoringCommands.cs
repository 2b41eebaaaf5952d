using System.ComponentModel;
using Scoreline.Cli.Populations;
using Scoreline.Cli.Terminal;
using Scoreline.Contracts;
using Scoreline.Contracts.Alerts;
using Scoreline.Contracts.Drift;
using Scoreline.Contracts.Performance;
using Scoreline.Hosting.Http;
using Spectre.Console.Cli;
using static Scoreline.Cli.Flags.FlagValues;
using static Scoreline.Cli.Remote.RemoteCall;

namespace Scoreline.Cli.Remote;

/// <summary>Drift, performance, alerts and webhooks.</summary>
internal static class MonitoringCommands
{
    public static void Register(IConfigurator<CommandSettings> branch)
    {
        branch.Call("portfolio drift loans", "Show drift in the rolling window, or in one calendar period.",
            (Window s, CancellationToken c) => s.Api().DriftAsync(s.Model, Api.Choice<CalendarPeriod>(s.Period, "period"), Day(s.On), c),
            DriftView.Print);
        branch.Call("portfolio drift-history loans --period month", "Show drift period by period.",
            (History s, CancellationToken c) =>
                s.Api().DriftHistoryAsync(s.Model, Api.Choice<CalendarPeriod>(s.Period, "period"), Day(s.From), Day(s.To), c),
            page => DriftView.Print(page.Items));
        branch.Call("portfolio performance loans", "Show discrimination and calibration by cohort.",
            (OfModel s, CancellationToken c) => s.Api().PerformanceAsync(s.Model, c), Print);
        branch.Call("portfolio comparison loans", "Compare each challenger with the champion.",
            (OfModel s, CancellationToken c) => s.Api().ComparisonAsync(s.Model, c), Print);
        branch.Call("portfolio alerts loans --state open", "List alerts.",
            (Alerts s, CancellationToken c) => s.Api().AlertsAsync(Api.Choice<AlertState>(s.State, "state"), s.Page, c),
            Table<Alert>(["Id", "State", "Severity", "Message"],
                a => [a.Id, ScorelineJson.Spell(a.State), ScorelineJson.Spell(a.Severity), a.Message]));
        branch.Call("portfolio alert loans ID", "Show an alert.", (ItemSettings s, CancellationToken c) => s.Api().AlertAsync(s.Id, c));
        branch.Call("portfolio acknowledge loans ID", "Acknowledge an alert.",
            (ItemChangeSettings s, CancellationToken c) => s.Api().AcknowledgeAsync(s.Id, s.Reason, c));
        branch.Call(
            "portfolio add-webhook loans https://alerts.example.com/scoreline", "Send alerts to an address, and print the signing secret.",
            (AddWebhook s, CancellationToken c) => s.Api().AddWebhookAsync(
                new WebhookRequest(s.Url, s.Slack ? WebhookFormat.Slack : WebhookFormat.Generic, Reason: s.Reason), c));
        branch.Call("portfolio webhooks loans", "List webhooks.", (PortfolioSettings s, CancellationToken c) => s.Api().WebhooksAsync(c),
            Table<Webhook>(["Id", "Host", "Format", "Last error"], w => [w.Id, w.Host, ScorelineJson.Spell(w.Format), w.LastError ?? ""]));
        branch.Act<ItemChangeSettings>(
            "portfolio remove-webhook loans ID", "Remove a webhook.", (s, c) => s.Api().RemoveWebhookAsync(s.Id, s.Reason, c));
    }

    private static void Print(PerformanceReport report)
    {
        Output.Table(
            ["Cohort", ">Booked", ">Outcomes", ">Bads", ">AUC", ">Expected", ">KS", ">Bad rate", ">Mean PD", "Verdict"],
            report.Cohorts.Select(c => new[]
            {
                c.Period, $"{c.Booked:N0}", $"{c.Outcomes:N0}", $"{c.Bads:N0}", $"{c.Discrimination?.Auc:F3}",
                $"{c.Discrimination?.ExpectedAuc:F3}",
                $"{c.Discrimination?.Ks:F3}", $"{c.Calibration?.BadRate:0.0%}", $"{c.Calibration?.MeanPd:0.0%}",
                !c.Closed ? "still open"
                    : c.Calibration is null ? "no outcomes"
                    : c.Discrimination?.Decayed == true ? "ranks worse"
                    : c.Calibration.Sound ? "sound"
                    : "PDs are off",
            }));
        if (report.TakeUp.Count > 0)
        {
            Output.Line($"Take-up by grade: {string.Join(", ", report.TakeUp.Select(grade => $"{grade.Grade} {grade.Rate:0%}"))}.");
        }
    }

    private static void Print(Comparison comparison)
    {
        foreach (var challenger in comparison.Challengers)
        {
            Output.Line($"Challenger {challenger.ModelId}, on {challenger.Applications:N0} matured applications:");
            GovernanceCommands.Print(challenger.Gate);
            if (challenger is { Champion: { } before, Challenger: { } after, SwapSet: { } swaps })
            {
                Output.Line(
                    $"  Profit for each application: {after.RealisedProfit:F3}, against the champion's {before.RealisedProfit:F3}.");
                Output.Line(
                    $"  At equal acceptance it would drop {swaps.SwappedOut.Applications:N0} of them, "
                    + $"of which {swaps.SwappedOut.BadRate:0.0%} went bad, against {swaps.Kept.BadRate:0.0%} of those that it keeps.");
            }

            Output.Line();
        }

        Output.Line(comparison.Challengers.Count == 0 ? "The portfolio has no challenger to compare." : comparison.Note);
    }

    private class OfModel : PortfolioSettings
    {
        [CommandOption("--model <ID>")]
        [Description("One of the portfolio's models, in place of the default.")]
        public string? Model { get; init; }
    }

    private class ByPeriod : OfModel
    {
        [CommandOption("--period <PERIOD>")]
        [Description("day, week, month, quarter or year.")]
        public string? Period { get; init; }
    }

    private sealed class Window : ByPeriod
    {
        [CommandOption("--on <DAY>")]
        [Description("A day in the period: the latest with traffic by default.")]
        public string? On { get; init; }
    }

    private sealed class History : ByPeriod
    {
        [CommandOption("--from <DAY>")]
        [Description("A day in the first period.")]
        public string? From { get; init; }

        [CommandOption("--to <DAY>")]
        [Description("A day in the last period.")]
        public string? To { get; init; }
    }

    private sealed class Alerts : PortfolioListSettings
    {
        [CommandOption("--state <STATE>")]
        [Description("open, acknowledged or resolved.")]
        public string? State { get; init; }
    }

    private sealed class AddWebhook : ChangeSettings
    {
        [CommandArgument(1, "<URL>")]
        [Description("Where to post alerts.")]
        public string Url { get; init; } = "";

        [CommandOption("--slack")]
        [Description("Shape the body for a Slack incoming webhook.")]
        public bool Slack { get; init; }
    }
}

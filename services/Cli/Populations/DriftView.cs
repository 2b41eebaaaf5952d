using Scoreline.Cli.Terminal;
using Scoreline.Contracts;
using Scoreline.Contracts.Drift;
using Scoreline.Statistics.Stability;

namespace Scoreline.Cli.Populations;

internal static class DriftView
{
    public static void Print(DriftReport report)
    {
        Output.Line($"{ScorelineJson.Spell(report.Status)}: {report.Window.Size:N0} applications ({report.Window.Name}) "
            + $"against the baseline ({report.Baseline}).");
        if (report.Status == DriftStatus.InsufficientData)
        {
            Output.Line($"A verdict needs at least {DriftRule.MinWindow} applications on each side.");
            return;
        }

        Output.Line();
        Output.Table(
            ["Subject", ">PSI", ">p", ">Points", ">Missing", "Status"],
            report.Characteristics.Prepend(report.Score).Select(subject => new[]
            {
                subject.Name, $"{subject.Psi:F3}", subject.PValue < 0.0001 ? "<0.0001" : $"{subject.PValue:F4}",
                $"{subject.PointsShift:+0.0;-0.0;0.0}",
                $"{subject.MissingRate:0.0%}", ScorelineJson.Spell(subject.Status),
            }));
        if (report.Rates is { } rates)
        {
            Output.Line();
            Output.Line($"Accepted {rates.Acceptance:0.0%}, referred {rates.Referral:0.0%}, overridden {rates.Override:0.0%}, "
                + $"with an unseen level {rates.Unseen:0.0%}, invalid {rates.Invalid:0.0%}.");
        }
    }

    public static void Print(IEnumerable<DriftReport> periods) => Output.Table(
        ["Period", ">Applications", ">Score PSI", ">Points", ">Accepted", "Status", "Shifted"],
        periods.Select(report => new[]
        {
            report.Window.Name, $"{report.Window.Size:N0}", $"{report.Score.Psi:F3}", $"{report.Score.PointsShift:+0.0;-0.0;0.0}",
            $"{report.Rates?.Acceptance:0.0%}",
            ScorelineJson.Spell(report.Status),
            string.Join(", ", report.Characteristics.Where(c => c.Status > DriftStatus.Stable).Select(c => $"{c.Name} ({c.Psi:F2})")),
        }));
}

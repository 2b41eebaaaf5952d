using Scoreline.Contracts.Performance;
using Scoreline.Contracts.Portfolios;
using Scoreline.Contracts.Promotions;
using Scoreline.Monitoring.Performance;
using static System.FormattableString;

namespace Scoreline.Monitoring.Promotions;

/// <summary>What a challenger must show before it may replace a champion.</summary>
internal static class PromotionGate
{
    public static Evidence Waived(string name, string why) => new(true, [new GateCondition(name, true, why)]);

    public static Evidence From(ChallengerComparison comparison) =>
        new(comparison.Gate.All(condition => condition.Met), comparison.Gate, comparison with { Gate = [] });

    public static GateCondition[] Check(ChallengerComparison comparison, GateSettings settings) =>
    [
        new("enough-bads", comparison.Bads >= settings.MinBads,
            $"{comparison.Bads} matured bads were scored by both models, and {settings.MinBads} are needed."),
        Overall(comparison.Overall),
        Recent([.. comparison.Periods.TakeLast(settings.Periods)], settings.Periods),
        Calibration(comparison.Challenger?.Calibration),
    ];

    private static GateCondition Overall(AucContrast? auc) => new("better-overall", auc?.Interval[0] > 0, auc is null
        ? "There are too few matured outcomes to compare AUCs."
        : Invariant($"AUC {auc.ChallengerAuc:F4} against the champion's {auc.ChampionAuc:F4}; ")
            + Invariant($"the difference's 95% interval is {auc.Interval[0]:F4} to {auc.Interval[1]:F4}."));

    private static GateCondition Recent(PeriodComparison[] latest, int needed)
    {
        var behind = latest.Where(period => !(period.Auc?.AucDifference > 0)).Select(period => period.Period).ToArray();
        var detail = latest.Length < needed
            ? $"Both models have scored {latest.Length} closed months with outcomes, and {needed} are needed."
            : behind.Length > 0 ? $"The challenger is not ahead in {string.Join(", ", behind)}."
            : $"The challenger is ahead in each of the last {needed} closed months.";
        return new GateCondition("ahead-lately", latest.Length >= needed && behind.Length == 0, detail);
    }

    private static GateCondition Calibration(CalibrationCheck? check) => new("calibrated", check?.Sound == true, check is null
        ? "There are no matured outcomes to check calibration on."
        : Invariant(
            $"The challenger's mean PD is {100 * check.MeanPd:F2}% and the bad rate {100 * check.BadRate:F2}% (p = {check.PValue:G2}).")
            + (check is { Sound: true, PValue: < CohortChecks.Significance }
                ? Invariant($" The gap is significant, but within the factor of {CohortChecks.RateRatio} that is allowed.")
                : ""));
}

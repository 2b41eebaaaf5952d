using Scoreline.Contracts.Alerts;
using Scoreline.Monitoring.Alerts;
using static System.FormattableString;

namespace Scoreline.Monitoring.Performance;

/// <summary>
/// What the champion's latest closed cohort calls for. An alert ends only when the gap is small, not merely less certain.
/// </summary>
internal static class DecayFindings
{
    private const string Subject = "score";
    private const double CriticalAucGap = 0.08;
    private const double ClearedAucGap = 0.015;
    private const double CriticalRatio = 2;
    private const double ClearedRatio = 1.12;

    public static Finding Discrimination(string period, Result[] results) => CohortChecks.Discrimination(results) switch
    {
        { Decayed: true } check => Finding.Raise(
            Subject,
            check.ExpectedAuc - check.Auc > CriticalAucGap ? AlertSeverity.Critical : AlertSeverity.Warning,
            $"The champion ranks the {period} cohort worse than it should: "
                + Invariant($"AUC {check.Auc:F3}, where its PDs imply {check.ExpectedAuc:F3}.")),
        { } check when check.ExpectedAuc - check.Auc < ClearedAucGap =>
            Finding.Clear(Subject, Invariant($"The {period} cohort's AUC is {check.Auc:F3}, as expected.")),
        _ => Finding.Hold(Subject),
    };

    public static Finding Calibration(string period, Result[] results)
    {
        // A file of outcomes that is still arriving may so far hold only its bads, or only its goods.
        if (!CohortChecks.CanRank(results))
        {
            return Finding.Hold(Subject);
        }

        var check = CohortChecks.Calibration(results);
        var ratio = check.BadRate / check.MeanPd;
        var figures = Invariant(
            $"{100 * check.BadRate:F2}% of the {period} cohort went bad, against a mean PD of {100 * check.MeanPd:F2}%.");
        var severity = ratio > CriticalRatio ? AlertSeverity.Critical : AlertSeverity.Warning;
        return !check.Sound ? Finding.Raise(Subject, severity, $"The champion's PDs are off: {figures}")
            : ratio is > 1 / ClearedRatio and < ClearedRatio ? Finding.Clear(Subject, figures)
            : Finding.Hold(Subject);
    }
}

using Scoreline.Contracts.Alerts;
using Scoreline.Contracts.Drift;
using Scoreline.Contracts.Portfolios;
using Scoreline.Monitoring.Alerts;
using static System.FormattableString;

namespace Scoreline.Monitoring.Drift;

/// <summary>Turns the champion's drift report into what the alert book should open, keep or resolve.</summary>
internal static class DriftFindings
{
    private const string ScoreSubject = "score";

    public static Finding[] From(DriftReport report, DriftState state, DriftSettings settings)
    {
        // A characteristic may itself be called "score".
        var subjects = report.Characteristics.Select(c => (Key: c.Name == ScoreSubject ? "score (characteristic)" : c.Name, Drift: c))
            .Prepend((Key: ScoreSubject, Drift: report.Score))
            .ToArray();
        var calm = subjects.Where(subject => IsCalm(subject.Drift, settings))
            .ToDictionary(s => s.Key, s => state.CalmSince.GetValueOrDefault(s.Key, state.Decisions));
        state.CalmSince.Clear();
        foreach (var (key, since) in calm)
        {
            state.CalmSince[key] = since;
        }

        // Resolving takes half the threshold, held for a whole window, so a PSI that hovers near the threshold cannot flap.
        var hold = Math.Min(settings.Window, report.Window.Size);
        return Array.ConvertAll(subjects, subject => subject.Drift.Status switch
        {
            DriftStatus.Drifted => Finding.Raise(subject.Key, AlertSeverity.Critical, Describe(subject.Key, subject.Drift, report)),
            DriftStatus.Warning => Finding.Raise(subject.Key, AlertSeverity.Warning, Describe(subject.Key, subject.Drift, report)),
            _ when calm.TryGetValue(subject.Key, out var since) && state.Decisions - since >= hold =>
                Finding.Clear(subject.Key, Invariant($"PSI is back at {subject.Drift.Psi:F3}, and has stayed low for a whole window.")),
            _ => Finding.Hold(subject.Key),
        });
    }

    private static bool IsCalm(SubjectDrift drift, DriftSettings settings) =>
        drift.Status == DriftStatus.Stable && drift.Psi < (settings.Warning / 2) + (2 * drift.NoisePsi);

    private static string Describe(string key, SubjectDrift drift, DriftReport report)
    {
        var size = Invariant($"PSI {drift.Psi:F2} over the last {report.Window.Size} decisions");
        if (key != ScoreSubject)
        {
            var bin = drift.Bins.MaxBy(bin => Math.Abs(bin.Current - bin.Baseline))!;
            return $"{drift.Name} has shifted: {size}. "
                + Invariant($"'{bin.Label}' went from {100 * bin.Baseline:F0}% to {100 * bin.Current:F0}% of applications")
                + (drift.PointsShift is { } points ? Invariant($", and the mean score moved by {points:+0.0;-0.0;0} points.") : ".");
        }

        var causes = report.Characteristics.Where(c => Math.Abs(c.PointsShift ?? 0) >= 0.5)
            .OrderByDescending(c => Math.Abs(c.PointsShift!.Value)).Take(3)
            .Select(c => Invariant($"{c.Name} ({c.PointsShift:+0.0;-0.0})"))
            .ToArray();
        return Invariant($"The score has shifted: {size}. Its mean moved by {drift.PointsShift:+0.0;-0.0;0} points")
            + (causes.Length > 0 ? $", most of all through {string.Join(", ", causes)}." : ".");
    }
}

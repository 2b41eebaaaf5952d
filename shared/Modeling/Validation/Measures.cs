using Scoreline.Contracts.Decisions;
using Scoreline.Statistics.Calibration;
using Scoreline.Statistics.Discrimination;

namespace Scoreline.Modeling.Validation;

/// <summary>Every figure for one candidate on rows that hold both goods and bads.</summary>
internal static class Measures
{
    private const int CurvePoints = 120;

    public static ModelValidation Of(Candidate candidate, Outcomes outcomes, int bands)
    {
        var (bad, weights) = (outcomes.Bad, outcomes.Weights);
        var distribution = ScoreDistribution.Of(candidate.Scores, bad, weights);
        var auc = DeLong.Estimate(distribution);
        var (names, grades) = Graded(candidate, outcomes, bands);
        var (woe, iv) = PdGroup.InformationValue(grades);
        var result = new ModelValidation
        {
            Name = candidate.Name,
            ModelId = candidate.ModelId,
            Auc = auc.Auc,
            AucInterval = [auc.Low, auc.High],
            DelongVariance = auc.Variance,
            BamberVariance = Bamber.Variance(distribution),
            AccuracyRatio = CurvePoint.AccuracyRatio(distribution),
            KsTest = KsTest.Of(distribution),
            Binormal = BinormalFit.Of(distribution),
            Iv = iv,
            Concentration = PdGroup.Concentration(grades),
            Grades = [.. grades.Select(
                (grade, i) => Describe(names[grade.Index], grade, woe[i], distribution.Total, candidate.Pds is not null))],
            Confusion = candidate.Cutoff is { } cutoff ? ConfusionMatrix.At(distribution, cutoff) : null,
            Decisions = candidate.Decisions is { } decisions ? Shares(decisions, outcomes, distribution.Total) : null,
            Gains = GainsBand.Table(distribution, bands),
            Curve = CurvePoint.Trace(distribution, CurvePoints),
        };
        if (candidate.Pds is not { } pds)
        {
            return result;
        }

        var overall = PdGroup.Tally(pds, bad, null, weights)[0];
        return result with
        {
            MeanPd = overall.MeanPd,
            Brier = PdAccuracy.Brier(pds, bad, weights),
            LogLoss = PdAccuracy.LogLoss(pds, bad, weights),
            HosmerLemeshow = HosmerLemeshow.Test(PdGroup.Bands(pds, bad, weights, bands), candidate.Fitted),
            HosmerLemeshowByGrade = HosmerLemeshow.Test(grades, candidate.Fitted),
            OverallTest = GradeTest.Of(overall),
        };
    }

    private static DecisionShare[] Shares(Verdict[] decisions, Outcomes outcomes, double total) =>
    [
        .. PdGroup.Tally(new double[decisions.Length], outcomes.Bad, Array.ConvertAll(decisions, each => (int)each), outcomes.Weights)
            .Select(group => new DecisionShare((Verdict)group.Index, group.Rows, group.Weight / total, group.BadRate)),
    ];

    private static GradeResult Describe(string name, PdGroup grade, double woe, double total, bool hasPds)
    {
        var (low, high) = GradeTest.Interval(grade);
        var result = new GradeResult(name, grade.Rows, grade.Weight / total, grade.BadRate, [low, high], woe, null, null);
        return hasPds ? result with { MeanPd = grade.MeanPd, Test = GradeTest.Of(grade) } : result;
    }

    private static (IReadOnlyList<string> Names, IReadOnlyList<PdGroup> Grades) Graded(Candidate candidate, Outcomes outcomes, int bands)
    {
        var (names, gradeOfRow) = outcomes.Grades ?? Own(candidate, outcomes.Weights, bands);
        var meanScores = PdGroup.Tally(candidate.Scores, outcomes.Bad, gradeOfRow, outcomes.Weights).Select(grade => grade.MeanPd);
        var grades = PdGroup.Tally(candidate.Pds ?? new double[gradeOfRow.Length], outcomes.Bad, gradeOfRow, outcomes.Weights);
        return (names, [.. grades.Zip(meanScores).OrderByDescending(pair => pair.Second).Select(pair => pair.First)]);
    }

    private static Grouping Own(Candidate candidate, double[] weights, int bands)
    {
        if (candidate.Grades is not { } grades)
        {
            var fromSafest = Ranks.Bands(Array.ConvertAll(candidate.Scores, score => -score), bands, weights);
            return new Grouping([.. Enumerable.Range(1, bands).Select(band => FormattableString.Invariant($"Band {band}"))], fromSafest);
        }

        double[] floors = [.. grades.Select(grade => grade.MinScore ?? double.NegativeInfinity)];
        return new Grouping([.. grades.Select(grade => grade.Name)], Array.ConvertAll(candidate.Scores, GradeOf));

        int GradeOf(double score)
        {
            var grade = 0;
            while (score < floors[grade])
            {
                grade++;
            }

            return grade;
        }
    }
}

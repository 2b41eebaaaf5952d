using Scoreline.Modeling.Applying;
using Scoreline.Modeling.Sampling;
using Scoreline.Models.Files;
using Scoreline.Models.Forms;
using Scoreline.Models.Scoring;
using Scoreline.Statistics.Discrimination;

namespace Scoreline.Modeling.Segments;

internal static class SegmentComparison
{
    /// <summary>Completes the record's segmentation with both models' AUCs, on the holdout if there is one.</summary>
    /// <param name="prepare">Gives rows the model's remedies, which segments' conditions read.</param>
    public static TrainingRecord Add(
        TrainingRecord record, Scorer segmented, Scorer whole, Split split, Func<Data.Tables.Table, Data.Tables.Table> prepare)
    {
        var rows = (split.Holdout ?? split.Train).Loans;
        var (with, without) = (ScoredTable.Of(segmented, rows.Table).Scores, ScoredTable.Of(whole, rows.Table).Scores);
        var segmentOf = SegmentRules.Assign(
            [.. ((SegmentedForm)segmented.Model.Form).Segments.Select(segment => segment.When)], prepare(rows.Table));
        var test = DeLong.Compare(with, without, rows.Bad, rows.Weights);
        var summaries = record.Segmentation!.Segments.Select(
            (summary, k) => summary with { Auc = Auc(with, k), UnsegmentedAuc = Auc(without, k) });
        return record with
        {
            Segmentation = new SegmentationRecord([.. summaries], split.Holdout is not null, test.AucA, test.AucB)
            {
                PValue = Finite(test.PValue),
            },
            Warnings = test.AucA > test.AucB
                ? record.Warnings
                : [.. record.Warnings, "The segmented model ranks no better than one with no segments."],
        };

        double? Auc(double[] scores, int segment)
        {
            var members = Strata.Rows(rows.Count, row => segmentOf[row] == segment);
            return Finite(ScoreDistribution.Of(Pick(scores), Pick(rows.Bad), Pick(rows.Weights)).Auc());

            T[] Pick<T>(T[] values) => Array.ConvertAll(members, row => values[row]);
        }
    }

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;
}

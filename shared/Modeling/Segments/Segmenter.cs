using Scoreline.Contracts;
using Scoreline.Modeling.Applying;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Preparation;
using Scoreline.Modeling.Sampling;
using Scoreline.Models.Files;
using Scoreline.Models.Forms;
using Scoreline.Models.Scoring;

namespace Scoreline.Modeling.Segments;

/// <summary>
/// Develops a model in each segment. Every one turns log-odds into points on the same scale, so scores compare across them.
/// </summary>
internal static class Segmenter
{
    /// <param name="context">All the rows, with the bins of every column that may be a predictor.</param>
    /// <param name="whole">The model with no segments.</param>
    /// <param name="develop">Bins, selects and fits.</param>
    /// <exception cref="InputException">A segment is too small, or its rows do not give a sound model.</exception>
    public static FittedModel Fit(FitContext context, FittedModel whole, Func<Sample, FittedModel> develop)
    {
        var rules = SegmentRules.Of(context, whole);
        if (rules.Count < 2)
        {
            return whole.Warn("The segment tree found no split that held up on fresh rows, so the model has no segments.");
        }

        var segmentOf = SegmentRules.Assign([.. rules.Select(rule => rule.When)], context.Sample.Table);
        Part[] parts = [.. rules.Select((rule, k) => Develop(rule, context.Sample.Where(row => segmentOf[row] == k), context, develop))];
        var mean = parts.Sum(part => part.MeanScore * part.Weight) / parts.Sum(part => part.Weight);
        var fitted = parts.SelectMany(part => part.Model.Characteristics).ToLookup(c => c.Name);
        var used = context.Characteristics.ToLookup(c => fitted.Contains(c.Name) || rules.Any(rule => rule.DecidedBy.Contains(c.Name)));
        Segment[] segments =
        [
            .. parts.Select(part => new Segment
            {
                Name = part.Rule.Name,
                When = part.Rule.When,
                PointsBelowMean = Math.Round(mean - part.MeanScore, 2),
                DecidedBy = part.Rule.DecidedBy,
                Characteristics = part.Model.Characteristics,
                Form = part.Model.Form,
            }),
        ];
        var unusable = whole.Dropped.ExceptBy(context.Characteristics.Select(c => c.Name), column => column.Name);
        return new FittedModel([.. used[true]], new SegmentedForm { Segments = segments }, whole.Scale)
        {
            Dropped = [.. unusable, .. used[false].Select(c => Unused(c.Name, parts))],
            Warnings = [.. parts.SelectMany(part => part.Model.Warnings.Select(warning => $"Segment '{part.Rule.Name}': {warning}"))],
            Describe = record =>
                record with { Segmentation = new SegmentationRecord([.. parts.Select(part => Summary(part, record))], false, 0, 0) },
            Unsegmented = whole,
        };
    }

    private static Part Develop(NamedRule rule, Sample rows, FitContext context, Func<Sample, FittedModel> develop)
    {
        var (bads, needed) = (rows.Bad.Count(bad => bad), context.Recipe.Segments!.MinBads);
        if (Math.Min(bads, rows.Count - bads) < needed)
        {
            throw new InputException($"Segment '{rule.Name}' has {rows.Count - bads} goods and {bads} bads in training, "
                + $"and needs {needed} of each. Widen it, or lower segments.minBads.");
        }

        try
        {
            var model = develop(rows);
            var scores = ScoredTable.Of(new Scorer(model.ToFile(context.Recipe.Family, rows.Table)), rows.Table).Scores;
            return new Part(rule, model, rows.Count, bads, rows.Weights.Sum(), rows.Mean(scores));
        }
        catch (InputException error)
        {
            throw new InputException($"Segment '{rule.Name}': {error.Message}", error);
        }
    }

    private static DroppedColumn Unused(string name, Part[] parts) => new(name, string.Join("; ", parts.SelectMany(part =>
        part.Model.Dropped.Where(column => column.Name == name).Select(column => $"in '{part.Rule.Name}', {column.Reason}"))));

    private static SegmentSummary Summary(Part part, TrainingRecord record)
    {
        var own = part.Model.Describe(record);
        return new SegmentSummary(part.Rule.Name, part.Rows, part.Bads)
        {
            Regression = own.Regression,
            Selection = own.Selection,
            Dropped = part.Model.Dropped,
        };
    }

    private sealed record Part(NamedRule Rule, FittedModel Model, int Rows, int Bads, double Weight, double MeanScore);
}

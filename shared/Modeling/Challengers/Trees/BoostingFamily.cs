using Scoreline.Contracts;
using Scoreline.Modeling.Applying;
using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Fitting;
using Scoreline.Models.Cards;
using Scoreline.Models.Forms;
using Scoreline.Models.Scoring;

namespace Scoreline.Modeling.Challengers.Trees;

/// <summary>Gradient-boosted trees, grown by LightGBM on all the rows for as long as helped on held-out folds.</summary>
internal static class BoostingFamily
{
    private const int TreesPerStep = 5;
    private const int CheckedRows = 2000;
    private const double MaxDisagreement = 1e-6;

    public static FittedModel Fit(FitContext context)
    {
        LightGbm.Require();
        var (options, features) = (context.Recipe.Boosting ?? new(), Ensemble.Features(context));
        var parameters = Parameters(context, options, features);
        int TreesAfter(int steps) => Math.Min(options.MaxTrees, steps * TreesPerStep);
        var stop = Stop(context, options, features, parameters);
        using var booster = new Booster(context, features, parameters, [.. Enumerable.Range(0, context.Sample.Count)]);
        booster.GrowTo(TreesAfter(stop.Steps));
        var calibration = OutputCalibration.Curve(context, stop.Index);
        var model = Ensemble.ToModel(context, features, BoosterDump.Trees(booster.Dump(), features), calibration.Applied([0, 1]));
        var checkedAgainst = Findings.Figures(
            "conversion", "The saved trees against LightGBM",
            ("Largest difference in PD", Disagreement(context, model, booster, calibration)));
        return calibration.Finish(model)
            .Warn(TreesAfter(stop.Steps) == options.MaxTrees, "Boosting was still improving at its last tree. Raise boosting.maxTrees.")
            .With(stop.Describe("Trees", TreesAfter), checkedAgainst);
    }

    private static EarlyStopping Stop(FitContext context, BoostingOptions options, CodedFeature[] features, string parameters)
    {
        var (folds, boosters) = (Fold.Of(context), new List<Booster>());
        static int Steps(int trees) => (trees + TreesPerStep - 1) / TreesPerStep;
        try
        {
            Array.ForEach(folds, fold => boosters.Add(new Booster(context, features, parameters, fold.Train, fold.Test)));
            return EarlyStopping.Run(context, folds, [.. boosters.Select(Learner)], Steps(options.MaxTrees), Steps(options.Patience));
        }
        finally
        {
            boosters.ForEach(booster => booster.Dispose());
        }

        Func<double[]> Learner(Booster booster) => () =>
        {
            booster.GrowTo(Math.Min(options.MaxTrees, booster.Rounds + TreesPerStep));
            return booster.TestLogOdds();
        };
    }

    // Each booster has one thread, so no sum depends on the machine's thread count. The folds run side by side instead.
    private static string Parameters(FitContext context, BoostingOptions o, CodedFeature[] features) => string.Join(
        ' ',
        "objective=binary metric=None verbosity=-1 num_threads=1 deterministic=true force_col_wise=true",
        "max_bin=255 min_data_in_bin=1 feature_pre_filter=false bagging_freq=1 monotone_constraints_method=intermediate",
        FormattableString.Invariant(
            $"seed={context.Recipe.Seed} learning_rate={o.LearningRate} max_depth={o.MaxDepth} num_leaves={o.MaxLeaves}"),
        FormattableString.Invariant($"min_data_in_leaf={o.MinLeafRows} min_data_per_group={o.MinLeafRows} lambda_l2={o.Ridge}"),
        FormattableString.Invariant($"bagging_fraction={o.RowShare} feature_fraction_bynode={o.ColumnShare}"),
        Listed("categorical_feature", [.. features.Index().Where(pair => pair.Item.Grouped).Select(pair => pair.Index)]),
        Listed("monotone_constraints", Directions(context, o, features) is var signs && signs.Any(sign => sign != 0) ? signs : []));

    private static string Listed(string name, int[] values) =>
        values.Length == 0 ? "" : $"{name}={string.Join(',', values.Select(value => Findings.Text(value)))}";

    private static int[] Directions(FitContext context, BoostingOptions options, CodedFeature[] features)
    {
        var directions = new Dictionary<string, int>();
        foreach (var (name, direction) in options.Ascending.Select(name => (name, 1)).Concat(options.Descending.Select(name => (name, -1))))
        {
            var column = context.Sample.Table[name].Name;
            var ordered = context.Characteristics.All(c => c.Name != column || c.Bins[0].Kind == BinKind.Range);
            if (!ordered || (!directions.TryAdd(column, direction) && directions[column] != direction))
            {
                throw new InputException(
                    $"'{name}' must be a numeric column, and in only one of boosting.ascending and boosting.descending.");
            }
        }

        foreach (var c in context.Characteristics.Where(c => options.FollowTrends && c.Trend is Trend.Ascending or Trend.Descending))
        {
            directions.TryAdd(c.Name, c.Trend == Trend.Ascending ? 1 : -1);
        }

        return [.. features.Select(feature => feature.Grouped ? 0 : directions.GetValueOrDefault(feature.Feature.Characteristic))];
    }

    // Rows go from the table through the scorer that will decide applications, so this covers the coding and the conversion alike.
    private static double Disagreement(FitContext context, FittedModel model, Booster booster, OutputCalibration calibration)
    {
        var (table, stride) = (context.Sample.Table, (context.Sample.Count / CheckedRows) + 1);
        var scorer = new Scorer(model.ToFile(context.Recipe.Family, table));
        int[] rows = [.. Enumerable.Range(0, table.RowCount).Where(row => row % stride == 0)];
        var theirs = booster.LogOdds(rows).Select(index => -Link.Logit.LogOddsOfGood(calibration.Intercept + (calibration.Slope * index)));
        var ours = ScoredTable.Of(scorer, table.Take(rows)).Pds;
        var largest = ours.Zip(theirs, (pd, index) => Math.Abs(pd - (1 / (1 + Math.Exp(-index))))).Max();
        return largest <= MaxDisagreement
            ? Math.Round(largest, 10)
            : throw new InvalidOperationException(
                $"The converted trees differ from LightGBM's by {largest} in PD, so the model was not saved.");
    }
}

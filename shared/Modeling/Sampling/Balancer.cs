using MathNet.Numerics.RootFinding;
using Scoreline.Contracts;
using Scoreline.Modeling.Applying;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Preparation;
using Scoreline.Modeling.Scorecards;
using Scoreline.Modeling.Training;
using Scoreline.Models.Cards;
using Scoreline.Models.Files;
using Scoreline.Models.Forms;
using Scoreline.Models.Scoring;
using static System.FormattableString;

namespace Scoreline.Modeling.Sampling;

/// <summary>Fits a family to rebalanced rows, then moves its log-odds back to the true odds of bad.</summary>
internal static class Balancer
{
    private const int MaxSyntheticRows = 5_000_000;

    public static FittedModel Fit(FitContext context, Func<FitContext, FittedModel> family)
    {
        if (context.Recipe.Sampling is not { Balance: not BalanceMethod.None } options)
        {
            return family(context);
        }

        var (real, trueRate) = (context.Sample, context.Sample.BadRate());
        if (Math.Min(trueRate, 1 - trueRate) >= options.MinorityShare)
        {
            var note = Invariant($"The rows were not rebalanced: the bad rate, {trueRate:P1}, already meets sampling.minorityShare.");
            return family(context).Warn(note);
        }

        var balanced = Rebalance(context, options);
        var fitted = family(context with { Sample = balanced });
        var shift = options.Balance == BalanceMethod.Smote
            ? MatchingShift(fitted, context)
            : LogOdds(trueRate) - LogOdds(balanced.BadRate());
        var record = new BalanceRecord(balanced.Count, balanced.BadRate(), trueRate, shift);
        var corrected = fitted.Form is CardForm ? CorrectCard(fitted, shift, context) : Correct(fitted, shift, context);
        return corrected with { HeldOutPds = null, Describe = training => fitted.Describe(training) with { Balance = record } };
    }

    internal static Sample Rebalance(FitContext context, SamplingOptions options)
    {
        var (sample, random, rate) = (context.Sample, new Random(context.Recipe.Seed), context.Sample.BadRate());
        var rare = rate < 0.5;
        var growth = Math.Exp(LogOdds(options.MinorityShare) - LogOdds(Math.Min(rate, 1 - rate)));
        if (options.Balance == BalanceMethod.Undersample)
        {
            var common = Strata.Rows(sample.Count, row => sample.Bad[row] != rare);
            random.Shuffle(common);
            var kept = common[..Math.Max(1, (int)Math.Round(common.Length / growth))].ToHashSet();
            return sample.Where(row => sample.Bad[row] == rare || kept.Contains(row));
        }

        var minority = sample.Where(row => sample.Bad[row] == rare);
        return Math.Round(minority.Count * (growth - 1)) is <= MaxSyntheticRows and var count
            ? sample.Concat(Smote.Make(context, minority, (int)count, options.Neighbours, random))
            : throw new InputException("SMOTE would make over five million rows. Lower sampling.minorityShare, or under-sample instead.");
    }

    // Synthetic rows are not drawn as real ones are, and a model learns the difference, so the ratio of the odds would overcorrect.
    private static double MatchingShift(FittedModel fitted, FitContext context)
    {
        const double widest = 100;
        var (real, bads) = (context.Sample, context.Sample.BadRate() * context.Sample.Weights.Sum());
        var scores = ScoredTable.Of(new Scorer(fitted.ToFile(context.Recipe.Family, real.Table)), real.Table).Scores;
        var groups = scores.Zip(real.Weights).AggregateBy(row => row.First, 0.0, (sum, row) => sum + row.Second).ToArray();
        return Bisection.FindRoot(
            shift => groups.Sum(group => group.Value / (1 + Math.Exp(fitted.Scale.LogOddsAt(group.Key) - shift))) - bads,
            -widest, widest, accuracy: 1e-6);
    }

    private static Characteristic Recount(Characteristic c, Sample sample)
    {
        var rows = BinnedRows.Of(c, sample.Table)
            .Index()
            .ToLookup(row => ((int)row.Item, sample.Bad[row.Index]), row => sample.Weights[row.Index]);
        return c with { Bins = [.. c.Bins.Select((bin, i) => bin with { Goods = rows[(i, false)].Sum(), Bads = rows[(i, true)].Sum() })] };
    }

    private static double LogOdds(double share) => Math.Log(share / (1 - share));

    private static FittedModel Correct(FittedModel fitted, double shift, FitContext context)
    {
        var real = BaselineBuilder.Characteristics(new Scorer(fitted.ToFile(context.Recipe.Family, context.Sample.Table)), context.Sample);
        double[] lost = [.. real.Select(c => -c.Shares.Zip(c.Points, (share, points) => share * points).Sum())];
        return fitted with { Form = new ShiftedForm { LogOddsShift = shift, MeanPointsLost = lost, Form = fitted.Form } };
    }

    // The card is drawn again, so that its counts and baselines are those of the real rows, and it keeps to the recipe's scale.
    private static FittedModel CorrectCard(FittedModel fitted, double shift, FitContext context)
    {
        var perLogOdds = fitted.Scale.PointsPerLogOdds();
        var card = CardScaler.Scale(
            [.. fitted.Characteristics.Select(c => Recount(c, context.Sample))],
            fitted.Scale.LogOddsAt(0) - shift,
            [.. fitted.Characteristics.Select(c => c.Bins.Select(bin => bin.Points!.Value / perLogOdds).ToArray())],
            context.Recipe);
        return fitted with { Characteristics = card.Characteristics, Scale = card.Scale };
    }
}

using Scoreline.Contracts;
using Scoreline.Modeling.Challengers;
using Scoreline.Modeling.Regression;
using Scoreline.Modeling.Scorecards;

namespace Scoreline.Modeling.Fitting;

/// <summary>The trainer of each family.</summary>
internal static class Families
{
    private static readonly OrderedDictionary<string, Func<FitContext, FittedModel>> Trainers = new(
    [
        new("scorecard", ScorecardFamily.Fit),
        new("woe", WoeFamily.Fit),
        new("logistic", RegressionFamily.Fit),
        new("probit", RegressionFamily.Fit),
        new("linear", RegressionFamily.Fit),
        .. ChallengerFamilies.Trainers,
    ]);

    public static IEnumerable<string> Names => Trainers.Keys;

    public static Func<FitContext, FittedModel> Named(string family) => Trainers.TryGetValue(family, out var trainer)
        ? trainer
        : throw new InputException($"There is no family '{family}'. Use one of: {string.Join(", ", Names)}.");
}

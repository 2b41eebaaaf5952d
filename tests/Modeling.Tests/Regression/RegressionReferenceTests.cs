using System.Text.Json;
using Scoreline.Modeling.Recipes;
using Scoreline.Modeling.Regression;
using Scoreline.Modeling.Tests.Training;
using Scoreline.Modeling.Training;
using Scoreline.Models.Files;
using Scoreline.Models.Forms;
using Scoreline.Support;

namespace Scoreline.Modeling.Tests.Regression;

public sealed class RegressionReferenceTests
{
    private static readonly Recipe Small =
        Books.GermanRecipe with { Family = "logistic", Columns = ["duration", "amount", "age", "housing"] };

    [Fact]
    public void Logit_estimates_match_R() => AssertMatches("logit", Books.German, Small);

    // R's stopping rule leaves housingRent at 0.0014166183; iterating on gives 0.0014166199, a relative 1.15e-6 away.
    [Fact]
    public void Probit_estimates_match_R() => AssertMatches("probit", Books.German, Small with { Family = "probit" }, 1.5e-6);

    [Fact]
    public void Weighted_estimates_match_R() =>
        AssertMatches(
            "weightedLogit", Books.German.With(Books.Numbers("w", 1000, row => 1 + ((row + 1) % 3))), Small with { Weight = "w" });

    [Fact]
    public void A_logarithm_and_an_interaction_match_R() => AssertMatches("interactionLogit", Books.German, Small with
    {
        Columns = ["amount", "age", "housing"],
        Regression = new() { Columns = new Dictionary<string, Coding> { ["amount"] = Coding.Log }, Interactions = [["age", "housing"]] },
    });

    [Fact]
    public void The_fit_on_every_column_matches_R() => AssertMatches("fullLogit", Books.German, Small with { Columns = null });

    [Fact]
    public void Least_squares_matches_R() =>
        AssertMatches("ols", Books.German, Small with { Family = "linear", Columns = Books.GermanNumbers });

    [Theory]
    [InlineData(Penalty.Lasso, "lasso", 0.02)]
    [InlineData(Penalty.Ridge, "ridge", 0.05)]
    public void Penalised_estimates_match_glmnet(Penalty penalty, string reference, double strength) => AssertMatches(
        reference, Books.German,
        Small with { Columns = Books.GermanNumbers, Regression = new() { Penalty = penalty, Strength = strength } }, 1e-4);

    [Fact]
    public void Row_diagnostics_match_R()
    {
        var (rows, logit) = (Workbench.Train(new TrainingInput(Books.German, Small)).Diagnose(), Reference.German.GetProperty("logit"));
        for (var i = 0; i < 5; i++)
        {
            Reference.AssertClose(logit.GetProperty("firstDevianceResiduals")[i].GetDouble(), rows.DevianceResiduals[i]);
            Reference.AssertClose(logit.GetProperty("firstLeverages")[i].GetDouble(), rows.Leverages[i]);
            Reference.AssertClose(logit.GetProperty("firstCooksDistances")[i].GetDouble(), rows.CooksDistances[i]);
        }
    }

    [Fact]
    public void Tests_intervals_and_odds_ratios_follow_from_Rs_estimates()
    {
        var record = Books.German.Train(Small).Training!.Regression!;
        var (age, estimate, error) = (record.Coefficients.Single(c => c.Term == "age"), -0.01875103562448, 0.007075464092832);
        Reference.AssertClose(0.0080456, age.PValue!.Value, 1e-4);
        Reference.AssertClose(estimate + (1.959964 * error), age.Interval![1]);
        Reference.AssertClose(Math.Exp(estimate), age.OddsRatio!.Value);
        Reference.AssertClose(Math.Pow(estimate / error, 2), record.WaldTests.Single(test => test.Name == "age").Statistic);
        Reference.AssertClose(1221.72860410979 - 1154.46825760846, record.LikelihoodRatio!.Statistic);
        Assert.Equal(
            (2, 5), (record.WaldTests.Single(test => test.Name == "housing").DegreesOfFreedom, record.LikelihoodRatio.DegreesOfFreedom));
    }

    [Fact]
    public void The_least_squares_worked_example_matches()
    {
        Regressor[] x =
        [
            Regressor.Of("months", [2, 48, 6, 36, 3, 22, 0, 10, 28, 3, 58, 24]),
            Regressor.Of("renter", [1, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0]),
        ];
        var fit = Glm.Fit(GlmProblem.Of(x, [0, 1, 1, 1, 0, 0, 1, 1, 1, 0, 1, 1], [.. Enumerable.Repeat(1.0, 12)], Link.Identity));
        Assert.Equal([0.575563, 0.010380, -0.232993], fit.Coefficients.Select(b => Math.Round(b, 6)));
    }

    private static void AssertMatches(string name, Data.Reading.Dataset data, Recipe recipe, double tolerance = 1e-6)
    {
        var (record, compared) = (data.Train(recipe).Training!.Regression!, 0);
        var measures = new Dictionary<string, double>
        {
            ["deviance"] = record.Deviance,
            ["nullDeviance"] = record.NullDeviance,
            ["aic"] = record.Aic,
            ["bic"] = record.Bic,
        };
        foreach (var field in Reference.German.GetProperty(name).EnumerateObject())
        {
            (double, double)[] pairs = field.Name switch
            {
                "coefficients" => ByTerm(field.Value, record, c => c.Estimate),
                "standardErrors" => ByTerm(field.Value, record, c => c.StandardError!.Value),
                _ => measures.TryGetValue(field.Name, out var measure) ? [(field.Value.GetDouble(), measure)] : [],
            };
            Array.ForEach(pairs, pair => Reference.AssertClose(pair.Item1, pair.Item2, tolerance));
            compared += pairs.Length;
        }

        Assert.InRange(compared, 4, 100);
    }

    // R writes housingOwn for housing=Own, and starts a matrix's columns with its name, X.
    private static (double, double)[] ByTerm(JsonElement expected, RegressionRecord record, Func<CoefficientEstimate, double> figure)
    {
        var actual = record.Coefficients.ToDictionary(c => c.Term.Replace("=", ""), figure, StringComparer.OrdinalIgnoreCase);
        return [.. expected.EnumerateObject().Select(term => (term.Value.GetDouble(), actual[term.Name.TrimStart('X')]))];
    }
}

using System.Text.Json;
using Scoreline.Contracts;
using Scoreline.Data.Reading;
using Scoreline.Modeling.Recipes;
using Scoreline.Models.Scoring;

namespace Scoreline.Modeling.Tests.Training;

/// <summary>What a recipe says about its data reaches the fit, and is kept in the model.</summary>
public sealed class PreparedTrainingTests
{
    private const int Rows = 2000;

    private static readonly Dataset Book = Books.Plain(Rows);

    private static readonly Dataset Gappy = Books.Of(
        Books.Numbers("a", Rows, row => row % 5 == 0 ? double.NaN : Book.Table.Numbers("a")[row]), Book.Table["b"], Book.Table["bad"]);

    [Fact]
    public void Rows_that_break_the_rules_are_set_aside_and_the_model_refuses_their_like()
    {
        var model = Book.Train(Parse("target: bad", "rules: {ranges: {a: {max: 2}}}"));
        var broken = Book.Table.Numbers("a").Count(value => value > 2);
        Assert.Equal((broken, Rows - broken), (model.Training!.Exclusions.Single().Rows, model.Training.Train.Rows));
        var refusal = Assert.Throws<InputException>(() => new Scorer(model).Assess(JsonElement.Parse("""{"a": 3, "b": 0}""")));
        Assert.Contains("at most 2", refusal.Message);
    }

    [Theory]
    [InlineData("family: scorecard")]
    [InlineData("family: logistic")]
    [InlineData("segments: {rules: [{name: low, when: 'b < 0'}]}")]
    [InlineData("sampling: {balance: smote, folds: 2}")]
    [InlineData("selection: {method: forward}")]
    public void A_remedy_is_stored_and_fills_a_live_gap_as_it_did_in_training(string setting)
    {
        var model = Gappy.Train(Parse("target: bad", "remedies: {missing: median}", setting));
        var median = model.Remedies!.Single(remedy => remedy.Input == "a").Value!.Value;
        var scorer = new Scorer(model);
        Assert.InRange(median, -0.1, 0.1);
        Assert.Equal(Score(new { a = median, b = 1 }), Score(new { a = (double?)null, b = 1 }));
        Assert.NotEqual(Score(new { a = 2, b = 1 }), Score(new { a = (double?)null, b = 1 }));

        double Score(object attributes) => scorer.Assess(JsonSerializer.SerializeToElement(attributes)).Score;
    }

    [Fact]
    public void Arrears_define_the_outcome_and_are_no_predictor_even_beside_rejects()
    {
        var bad = Book.Table.Numbers("bad");
        var data = Books.Of(
            Book.Table["a"],
            Books.Numbers("dpd", Rows, row => row < 300 ? double.NaN : row < 400 ? 45 : 120 * bad[row]),
            Books.Levels("status", Rows, row => row < 300 ? "declined" : "booked"));
        var model = data.Train(Parse("outcome: {daysPastDue: [dpd]}", "rejects: {column: status, status: declined}"));
        Assert.Equal(["a"], model.Names());
        Assert.Equal((Rows - 400, (int)bad.Skip(400).Sum()), (model.Training!.Train.Rows, model.Training.Train.Bads));
        Assert.Equal((100, 300), (model.Training.Exclusions.Single().Rows, model.Training.RejectInference!.Rejects));
    }

    [Fact]
    public void A_protected_column_is_not_an_input()
    {
        var model = Book.Train(Parse("target: bad", "protected: [a]"));
        Assert.DoesNotContain(model.Inputs, input => input.Name == "a");
        Assert.Equal("protected", model.WhyDropped("a"));
    }

    [Theory]
    [InlineData("selection: {include: [a]}", false)]
    [InlineData("segments: {rules: [{when: 'a < 0'}]}", false)]
    [InlineData("segments: {tree: logistic, columns: [a]}", false)]
    [InlineData("family: logistic\nregression: {interactions: [[a, b]]}", false)]
    [InlineData("rejects: {method: augmentation, category: a}", true)]
    [InlineData("rejects: {method: bivariate-probit, instruments: [a]}", true)]
    public void No_other_setting_can_bring_a_protected_column_back(string setting, bool withRejects) => Assert.Contains(
        "'a'", Book.Refusal(Parse("target: bad", "protected: [a]", setting), withRejects ? Books.Plain(500, seed: 2) : null));

    [Fact]
    public void Rejects_are_held_to_the_rules_that_can_apply_to_them()
    {
        var declined = Books.Plain(500, seed: 2).Table;
        var rejects = Books.Of(declined["a"], declined["b"]);
        var recipe = Parse("target: bad", "rules: {required: [bad, noise1], ranges: {a: {max: 2}}}");
        var record = Book.Train(recipe, rejects).Training!;
        var broken = declined.Numbers("a").Count(value => value > 2);
        Assert.Equal((broken, 500 - broken), (record.Exclusions[^1].Rows, record.RejectInference!.Rejects));
        Assert.Contains("rejects break the rules", Book.Refusal(recipe, Books.Of(Books.Numbers("a", 500, _ => 9), declined["b"])));
    }

    [Fact]
    public void A_warning_from_binning_is_kept_in_the_model()
    {
        var bad = Book.Table.Numbers("bad");
        var leaky = Book.With(Books.Numbers("collections", Rows, row => row % 50 == 0 ? 1 - bad[row] : bad[row]));
        Assert.Single(
            leaky.Train(Parse("target: bad")).Training!.Warnings, text => text.Contains("'collections'") && text.Contains("leak"));
    }

    private static Recipe Parse(params string[] lines) => RecipeReader.Parse(string.Join('\n', [.. lines, "holdout: 0"]));
}

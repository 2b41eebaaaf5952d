using Scoreline.Contracts;
using Scoreline.Data.Tables;
using Scoreline.Modeling.Tests.Training;
using Scoreline.Modeling.Validation;
using Scoreline.Support;
using static Scoreline.Modeling.Tests.Validation.Studies;

namespace Scoreline.Modeling.Tests.Validation;

public sealed class ValidatorTests
{
    [Fact]
    public void Sixteen_applicants_give_the_worked_figures()
    {
        var result = Sixteen.Measure(Candidate.OfScores(Sixteen.Table, "score").CutAt(30), new() { Grade = "grade" });
        double[] figures = [result.Auc, result.Gini, result.Ks, result.Iv];
        Assert.Equal([0.763636, 0.527273, 0.618182, 0.806081], figures.Select(x => Math.Round(x, 6)));
        Assert.Equal(
            [("high", 0.820981), ("middle", 0.597837), ("low", -1.193922)],
            result.Grades.Select(grade => (grade.Name, Math.Round(grade.Woe, 6))));
        Assert.Equal((0.8, 9 / 11.0), (result.Confusion!.Sensitivity, result.Confusion.Specificity));
        Assert.Null(result.Brier);
    }

    [Fact]
    public void A_tied_risk_column_matches_pROC_and_is_called_backwards_when_taken_for_a_score()
    {
        var expected = Reference.German.GetProperty("discrimination").GetProperty("durationAsRisk");
        var result = German.Measure(Candidate.OfScores(German.Table, "duration", higherIsRiskier: true));
        Reference.AssertClose(expected.GetProperty("auc").GetDouble(), result.Auc);
        Reference.AssertClose(expected.GetProperty("interval95")[0].GetDouble(), result.AucInterval[0]);
        Reference.AssertClose(expected.GetProperty("ks").GetDouble(), result.Ks);
        Assert.Contains(
            "ranks backwards", Assert.Single(Validator.Validate(German, [Candidate.OfScores(German.Table, "duration")]).Warnings));
    }

    [Fact]
    public void A_weight_of_two_counts_as_two_rows_in_every_estimate()
    {
        var weighted = German with { Weights = [.. German.Bad.Select((_, row) => 1.0 + (row % 2))] };
        var repeated = German.Take([.. Enumerable.Range(0, German.Count).SelectMany(row => Enumerable.Repeat(row, 1 + (row % 2)))]);
        Assert.Equal(Estimates(repeated.Measure(Card.On(repeated))), Estimates(weighted.Measure(Card.On(weighted))));

        static IEnumerable<double> Estimates(ModelValidation m) =>
            new[] { m.Auc, m.Ks, m.Brier!.Value, m.LogLoss!.Value, m.Concentration, m.Confusion!.F1!.Value, m.Gains[2].BadRate,
                m.Decisions![0].Share }
                .Select(value => Math.Round(value, 10));
    }

    [Fact]
    public void Each_segment_is_measured_as_it_would_be_alone_with_the_degrees_of_freedom_of_new_data()
    {
        var result = Validator.Validate(German, [Card.On(German).OnData(Books.German.Hash)], new() { Segments = ["housing"] });
        var renters = German.Take([.. Enumerable.Range(0, German.Count).Where(row => German.Table["housing"].TextAt(row) == "Rent")]);
        var (part, alone) =
            (result.Breakdowns[0].Groups.Single(group => group.Name == "Rent").Models[0], renters.Measure(Card.On(renters)));
        Assert.Equal((alone.Auc, alone.Brier, alone.HosmerLemeshow), (part.Auc, part.Brier, part.HosmerLemeshow));
        Assert.Equal((8, 10), (result.Models[0].HosmerLemeshow!.DegreesOfFreedom, part.HosmerLemeshow!.DegreesOfFreedom));
        Assert.Contains("trained on rows of this very file", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Periods_come_in_order_and_one_without_bads_is_counted_but_not_measured()
    {
        var dates = new DateColumn("day", [.. Enumerable.Range(0, 16).Select(i => (DateOnly?)new DateOnly(2025, i < 13 ? 12 : 2, 1 + i))]);
        var sample = Sixteen with { Table = Sixteen.Table.With([dates]) };
        var result = Validator.Validate(sample, [Candidate.OfScores(sample.Table, "score")], new() { Period = "day" });
        Assert.Equal([("2025-02", 3, 0), ("2025-12", 13, 1)], result.Breakdowns[0].Groups.Select(g => (g.Name, g.Rows, g.Models.Count)));
    }

    [Fact]
    public void Candidates_are_compared_on_the_rows_that_all_of_them_score()
    {
        var whole = Candidate.OfScores(Sixteen.Table, "score");
        var gapped = new Candidate("gapped", [double.NaN, .. whole.Scores[1..]]);
        var result = Validator.Validate(Sixteen, [whole, gapped]);
        Assert.Equal((15, 0.0, 1.0), (result.Rows, result.Comparisons[0].AucDifference, result.Comparisons[0].PValue));
        Assert.Contains("no value of gapped: 1", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_study_takes_the_outcome_from_the_model_and_leaves_out_the_rejects_that_its_recipe_marks()
    {
        var status = Books.Levels("status", 1000, row => row % 10 == 0 ? "R" : German.Bad[row] ? "B" : "G");
        var data = Books.Of(status, German.Table["duration"], German.Table["checking_account"]);
        var model = data.Train(new() { Target = "status", Family = "woe", Rejects = new() { Status = "R" } });
        var rows = StudyRecipe.Label(data.Table, StudyRecipe.For(new(), [new(model)]));
        Assert.Equal(German.Bad.Where((_, row) => row % 10 != 0), rows.Sample.Bad);
        Assert.Equal(100, Assert.Single(rows.Exclusions).Rows);
    }

    [Fact]
    public void Percentages_as_PDs_and_data_with_none_of_the_inputs_are_refused()
    {
        Assert.Contains("from 0 to 1", Assert.Throws<InputException>(() => Candidate.OfPds(Sixteen.Table, "score")).Message);
        Assert.Contains("none of the columns", Assert.Throws<InputException>(() => Card.On(Sixteen)).Message);
    }
}

using System.Text;
using System.Text.Json;
using Scoreline.Contracts;
using Scoreline.Modeling.Applying;
using Scoreline.Modeling.Preparation;
using Scoreline.Modeling.Recipes;
using Scoreline.Modeling.Tests.Training;
using Scoreline.Models.Conditions;
using Scoreline.Models.Inputs;
using Scoreline.Models.Scoring;

namespace Scoreline.Modeling.Tests.Preparation;

public class RuleTests
{
    private const string Loans = "age,job,amount,income 30,clerk,100,50 17,Cook,400,50 -9,=spy,100, 45,,,10";

    [Theory]
    [InlineData("age >= 30", "yes no no yes")]
    [InlineData("amount <= 2 * (income + 1) - 2", "yes no ? ?")]
    [InlineData("[JOB] in ('COOK', 'pilot') or age > 40", "no yes no yes")]
    [InlineData("not (job = 'clerk') and income is not missing", "no yes no ?")]
    [InlineData("age not between 17 and 30", "no no yes yes")]
    public void A_condition_is_true_false_or_unknown(string condition, string answers) => Assert.Equal(
        answers,
        string.Join(' ', Condition.Parse(condition).Evaluate(Csv.Of(Loans).Table).Select(a => a is null ? "?" : a.Value ? "yes" : "no")));

    [Theory]
    [InlineData("age >", "position 6")]
    [InlineData("agee > 1", "Did you mean 'age'")]
    [InlineData("job > 1", "job")]
    public void A_faulty_condition_is_refused(string condition, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Condition.Parse(condition).Evaluate(Csv.Of(Loans).Table)).Message);

    [Fact]
    public void Rows_that_break_a_rule_are_listed_with_row_field_and_cause()
    {
        var check = RuleCheck.Of(Csv.Of(Loans).Table, RecipeReader.Parse("""
            special: [-9]
            rules:
              required: [amount]
              ranges: {age: {min: 18, max: 99}}
              levels: {job: [Clerk, Cook]}
              conditions: [amount <= 5 * income]
            """));
        var file = new MemoryStream();
        check.WriteCsv(file);

        Assert.Equal(
            """
            row,field,cause,age,job,amount,income
            2,age,must be from 18 to 99,17,Cook,400,50
            2,"amount, income",must satisfy amount <= 5 * income,17,Cook,400,50
            3,job,"must be one of Clerk, Cook",-9,'=spy,100,
            4,amount,is required,45,,,10

            """,
            Encoding.UTF8.GetString(file.ToArray()));
        Assert.Contains("3 of 4 rows", check.Rejection);
    }

    [Fact]
    public void Rules_set_rows_aside_in_training_and_then_check_applications()
    {
        var recipe = RecipeReader.Parse("{target: class, holdout: 0, rules: {ranges: {age: {min: 21}}, required: [class]}}");
        var young = Books.German.Table.Numbers("age").Count(age => age < 21);
        var scorer = new Scorer(Books.German.Train(recipe));

        Assert.Equal(new(young, "set aside by the rules"), Assert.Single(Labeller.Label(Books.German.Table, recipe).Exclusions));
        Assert.InRange(scorer.Assess(JsonElement.Parse("""{"age": 21}""")).Pd, 0.01, 0.99);
        Assert.Contains(
            "age must be at least 21", Assert.Throws<InputException>(() => scorer.Assess(JsonElement.Parse("""{"age": 20}"""))).Message);
        Assert.Contains("rejected", Books.German.Refusal(recipe with { Rules = recipe.Rules! with { MaxSetAside = 0.01 } }));
    }

    [Fact]
    public void A_row_meets_two_sets_of_rules_only_if_it_meets_each()
    {
        var table = Csv.Of(Loans).Table;
        var one = RecipeReader.Parse("rules: {ranges: {age: {min: 18, special: [-9]}}}").Rules;
        var other = RecipeReader.Parse("rules: {ranges: {AGE: {max: 40}}}").Rules;
        Assert.Equal([1, 3], RuleCheck.Of(table, new Recipe { Rules = DataRules.Both(one, other) }).Rows);
    }
}

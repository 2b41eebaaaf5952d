using Scoreline.Contracts;
using Scoreline.Contracts.Decisions;
using Scoreline.Modeling.Applying;
using Scoreline.Modeling.Explaining;
using Scoreline.Models.Cards;
using Scoreline.Models.Scoring;
using static Scoreline.Modeling.Tests.Validation.Studies;

namespace Scoreline.Modeling.Tests.Explaining;

public sealed class ChangeFinderTests
{
    private static readonly string[] Changeable = ["amount", "duration", "savings", "checking_account"];

    [Fact]
    public void Every_declined_german_application_gets_the_fewest_changes_that_pass_or_is_truly_out_of_reach()
    {
        var (scorer, seen) = (new Scorer(Card.File), new HashSet<(ChangeStatus, int)>());
        var card = Card.File.Characteristics.ToDictionary(c => c.Name);
        for (var i = 0; i < German.Count; i++)
        {
            var row = Row(scorer, i);
            var explanation = Explanation.Of(scorer, row, [], Changeable);
            var (found, score) = (explanation.Change!, explanation.Assessment.Score);
            Assert.Equal(score, explanation.Contributions.Sum(c => c.Points));

            // The fewest moves that can pass are the largest gains on offer, taken in order.
            var gains = explanation.Contributions.Where(c => Changeable.Contains(c.Characteristic))
                .Select(c => card[c.Characteristic].Bins.Where(bin => bin.Kind != BinKind.Missing).Max(bin => bin.Points) - c.Points)
                .OrderDescending();
            var fewest = Enumerable.Range(0, Changeable.Length + 1)
                .FirstOrDefault(n => score + gains.Take(n).Sum() > scorer.Policy.Cutoff, -1);
            Assert.Equal(
                fewest switch { 0 => ChangeStatus.Accepted, -1 => ChangeStatus.OutOfReach, _ => ChangeStatus.Found }, found.Status);
            Assert.Equal(Math.Max(0, fewest), found.Changes.Count);

            foreach (var change in found.Changes)
            {
                var slot = scorer.Schema.SlotOf(change.Characteristic);
                row[slot] = change.Value ?? scorer.Schema.CodeOf(slot, change.To.Split(" | ")[0]);
            }

            Assert.Equal(fewest < 0 ? Verdict.Decline : Verdict.Accept, scorer.Decide(row).Decision);
            seen.Add((found.Status, found.Changes.Count));
        }

        Assert.Superset(
            new HashSet<(ChangeStatus, int)> { (ChangeStatus.Found, 1), (ChangeStatus.Found, 3), (ChangeStatus.OutOfReach, 0) }, seen);
    }

    [Fact]
    public void No_change_gets_round_a_knock_out_on_something_fixed()
    {
        var scorer = new Scorer(Card.File, Card.File.Policy with { KnockOuts = [new() { Code = "young", When = "age < 99" }] });
        Assert.Equal(ChangeStatus.KnockedOut, ChangeFinder.Find(scorer, Row(scorer, 1), Changeable).Status);
    }

    [Fact]
    public void Nothing_is_offered_unless_marked_and_a_misspelt_name_is_refused()
    {
        var scorer = new Scorer(Card.File);
        Assert.Null(Explanation.Of(scorer, Row(scorer, 1), []).Change);
        Assert.Contains("'amount'", Assert.Throws<InputException>(() => Explanation.Of(scorer, Row(scorer, 1), [], ["amont"])).Message);
    }

    private static double[] Row(Scorer scorer, int index)
    {
        var row = new double[scorer.Schema.Count];
        new TableRows(scorer.Schema, German.Table).Read(index, row);
        return row;
    }
}

using System.Text.Json;
using Scoreline.Data.Reading;
using Scoreline.Modeling.Recipes;
using Scoreline.Modeling.Segments;
using Scoreline.Modeling.Tests.Training;
using Scoreline.Models.Forms;
using Scoreline.Models.Scoring;

namespace Scoreline.Modeling.Tests.Segments;

public sealed class SegmentTests
{
    private const int Rows = 6000;
    private static readonly Dataset Book = TwoRegions();
    private static readonly Recipe Recipe = Books.Simulated with { Holdout = 0.3 };

    [Fact]
    public void The_worked_example_splits_on_region_and_then_the_south_on_returning()
    {
        var north = Node("north", 2600, 203.8, [Node("north returning", 600, 40.6), Node("north new", 2000, 96.8)]);
        var south = Node("south", 7400, 500.2, [Node("south returning", 2200, 160.4), Node("south new", 5200, 208.0)]);
        var root = Node("all", 10_000, 906.0, [Node("returning", 2800, 189.3), Node("new", 7200, 564.5)], [south, north]);
        Assert.Equal(["south returning", "south new", "north"], SegmentTree.Leaves(root, 3000, 5).Select(leaf => leaf.Conditions[0]));

        static SegmentNode Node(string name, int rows, double error, params SegmentNode[][] splits) =>
            new([name], rows, error, error, () => splits);
    }

    [Theory]
    [InlineData("scorecard", SegmentTreeKind.Logistic)]
    [InlineData("woe", SegmentTreeKind.Regression)]
    public void A_tree_finds_where_the_risk_differs_and_beats_the_unsegmented_card(string family, SegmentTreeKind kind)
    {
        var model = Book.Train(Recipe with { Family = family, Segments = new() { Tree = kind, MaxDepth = 1 } });
        var record = model.Training!.Segmentation!;
        Assert.Contains("region", ((SegmentedForm)model.Form).Segments[0].When);
        Assert.True(record.OnHoldout && record.Auc > record.UnsegmentedAuc + 0.02 && record.PValue < 0.01);
        Assert.Equal(model.Training.Train.Rows, record.Segments.Sum(segment => segment.Rows));
    }

    [Fact]
    public void A_tree_with_nothing_to_find_is_pruned_away_and_says_so()
    {
        var model = Books.Plain(Rows).Train(Recipe with { Segments = new() { Tree = SegmentTreeKind.Logistic } });
        Assert.IsType<CardForm>(model.Form);
        Assert.Contains(model.Training!.Warnings, warning => warning.Contains("no split"));
    }

    [Theory]
    [InlineData("woe")]
    [InlineData("logistic")]
    public void Segments_share_a_scale_so_each_ones_mean_PD_is_its_bad_rate(string family)
    {
        var model = Book.Train(Recipe with { Family = family, Holdout = 0, Segments = new() { By = "region" } });
        var rows = model.Score(Book).Pds.Zip(Book.Table.Numbers("bad")).Index().GroupBy(row => row.Index % 3 == 0, row => row.Item);
        Assert.Equal(2, ((SegmentedForm)model.Form).Segments.Count);
        Assert.All(rows, region => Assert.Equal(region.Average(row => row.Second), region.Average(row => row.First), 0.012));
    }

    [Fact]
    public void An_application_gets_its_segments_points_and_the_riskier_segment_is_a_reason()
    {
        var model = Book.Train(Recipe with
        {
            Columns = ["a", "b", "region"],
            Segments = new() { Rules = [new() { Name = "North", When = "region = 'north'" }] },
        });
        var (scorer, segments) = (new Scorer(model), ((SegmentedForm)model.Form).Segments);
        var north = scorer.Assess(JsonSerializer.SerializeToElement(new { a = -9, b = -9, region = "North" }));
        var unknown = scorer.Assess(JsonSerializer.SerializeToElement(new { a = -9, b = -9, region = "moon" }));
        Assert.Equal(segments.Select(segment => segment.Characteristics.Sum(c => c.Bins[0].Points)), [north.Score, unknown.Score]);
        Assert.Contains(north.Reasons, reason => reason.Characteristic == "region");
        Assert.DoesNotContain(unknown.Reasons, reason => reason.Characteristic == "region");
    }

    [Fact]
    public void A_thin_segment_or_an_excluded_column_is_refused()
    {
        Assert.Contains("Segment 'a > 3'", Book.Refusal(Recipe with { Segments = new() { Rules = [new() { When = "a > 3" }] } }));
        Assert.Contains("'region'", Book.Refusal(Recipe with { Exclude = ["region"], Segments = new() { By = "region" } }));
    }

    [Fact]
    public void A_fixed_range_is_refused_since_it_would_give_each_segment_its_own_scale() => Assert.Contains(
        "scale.range", Book.Refusal(Recipe with { Scale = new() { Range = new() { Max = 1000 } }, Segments = new() { By = "region" } }));

    // b adds risk in the south, and lowers it in the riskier north.
    private static Dataset TwoRegions()
    {
        var random = new Random(2);
        var (a, b) = (Books.Noise("a", Rows, random), Books.Noise("b", Rows, random));
        var bad = Books.Outcomes(
            Rows, random, row => (0.7 * a.Values[row]) + (row % 3 == 0 ? -0.8 - (0.7 * b.Values[row]) : -2 + (1.5 * b.Values[row])));
        return Books.Of(
            a, b, Books.Noise("noise", Rows, random), Books.Levels("region", Rows, row => row % 3 == 0 ? "north" : "south"), bad);
    }
}

using Scoreline.Contracts;
using Scoreline.Modeling.Analysis;
using Scoreline.Modeling.Binning;
using Scoreline.Modeling.Recipes;
using Scoreline.Modeling.Tests.Training;
using Scoreline.Models.Cards;

namespace Scoreline.Modeling.Tests.Binning;

public sealed class BinnerTests
{
    [Fact]
    public void WoE_and_IV_match_the_worked_examples()
    {
        var woe = Counted.Numbers((1, 12, 4), (2, 8, 1), (3, 120, 20), (4, 32, 7)).Bin("binning: {columns: {x: {cuts: [2, 3, 4]}}}");
        Assert.Equal([-0.583146, 0.397683, 0.110001, -0.161933], woe.Ordinary().Select(bin => Math.Round(bin.Woe, 6)));
        Assert.Equal(0.012566, Counted.Numbers((1, 700, 75), (2, 300, 25)).Bin().Iv, 6);
        Assert.Equal(0.296406, Counted.Numbers((1, 550, 80), (2, 450, 20)).Bin().Iv, 6);
    }

    [Theory]
    [InlineData("optimal")]
    [InlineData("tree")]
    public void The_best_single_split_of_the_worked_example_is_between_38_and_40(string method)
    {
        double[] ages = [18, 19, 22, 25, 26, 32, 34, 35, 36, 38, 40, 42, 45, 51, 53, 60, 64];
        int[] bad = [1, 0, 1, 1, 0, 1, 0, 1, 0, 1, 0, 0, 0, 1, 0, 0, 0];
        var data = Counted.Numbers([.. ages.Zip(bad, (age, isBad) => (age, 1 - isBad, isBad))]);
        var binned = data.Bin($"columns: [x]\nbinning: {{method: {method}, maxBins: 2}}");
        Assert.Equal([40], binned.Cuts());
        Assert.Equal(1.004, binned.Iv, 3);
    }

    [Fact]
    public void Quantile_bins_hold_equal_shares()
    {
        var a = Books.Plain(2000).BinAll("binning: {method: quantile, maxBins: 5}").Characteristics[0];
        Assert.Equal(5, a.Ordinary().Length);
        Assert.All(a.Ordinary(), bin => Assert.InRange(bin.Goods + bin.Bads, 395, 405));
    }

    [Theory]
    [InlineData(Trend.Ascending, 5, 15, 30, 50, 70)]
    [InlineData(Trend.Descending, 70, 50, 52, 15, 5)]
    [InlineData(Trend.Peak, 10, 40, 70, 40, 10)]
    [InlineData(Trend.Valley, 70, 30, 10, 30, 60)]
    public void The_automatic_trend_turns_only_when_the_data_does(Trend trend, params int[] bads) =>
        Assert.Equal(trend, Counted.Numbers([.. bads.Select((count, i) => ((double)i, 200 - count, count))]).Bin().Trend);

    [Fact]
    public void Levels_of_like_risk_are_joined_and_rare_ones_pooled()
    {
        var binned = Counted.Levels(("a", 270, 30), ("b", 150, 150), ("c", 268, 32), ("d", 152, 148), ("e", 3, 0), ("f", 0, 3)).Bin();
        Assert.Equal(["b | d | e | f", "a | c"], binned.Ordinary().Select(bin => bin.Label()));
    }

    [Fact]
    public void Ordered_levels_join_only_their_neighbours()
    {
        var data = Counted.Levels(("low", 180, 20), ("mid", 100, 100), ("high", 170, 30), ("top", 40, 160));
        var binned = data.Bin("binning: {columns: {x: {order: [low, mid, high, top], trend: ascending}}}");
        Assert.Equal(["low", "mid | high", "top"], binned.Ordinary().Select(bin => bin.Label()));
        Assert.Contains("lacks level 'top'", Assert.Throws<InputException>(
            () => data.Bin("binning: {columns: {x: {order: [low, mid, high]}}}")).Message);
    }

    [Fact]
    public void Thousands_of_levels_give_no_false_signal_and_hide_no_true_one()
    {
        var random = new Random(3);
        int[] codes = [.. Enumerable.Range(0, 60_000).Select(_ => random.Next(2000))];
        var data = Books.Of(
            Books.Levels("x", codes.Length, row => $"p{codes[row]}"),
            Books.Levels("noise", codes.Length, _ => $"q{random.Next(2000)}"),
            Books.Outcomes(codes.Length, random, row => codes[row] % 2 == 0 ? 0.5 : -1.5));
        var bins = data.BinAll("columns: [x, noise]").Characteristics;
        Assert.InRange(bins[0].Ordinary().Length, 2, 12);
        Assert.Single(bins[1].Ordinary());

        var card = data.Train(Counted.Recipe("columns: [x, noise]"));
        Assert.InRange(card.Named("x").Points().Length, 2, 12);
        Assert.True(card.Named("x").Points().Max() - card.Named("x").Points().Min() > 50);
        Assert.All(card.Characteristics.Where(c => c.Name == "noise"), c => Assert.True(c.Points().Max() - c.Points().Min() < 15));
    }

    [Fact]
    public void Bins_written_as_a_recipe_come_back_the_same()
    {
        var first = WholeFile.Bin(Books.German.Table, Books.GermanRecipe).Bins.Characteristics;
        var recipe = RecipeReader.Parse(RecipeWriter.ToYaml(BinRecipe.Fix(Books.GermanRecipe, first)));
        Assert.Equal(first.Select(Labels), WholeFile.Bin(Books.German.Table, recipe).Bins.Characteristics.Select(Labels));

        var card = Books.German.Train(recipe);
        Assert.All(card.Characteristics, c => Assert.Equal(Labels(first.Single(binned => binned.Name == c.Name)), Labels(c)));

        static string Labels(Characteristic c) => string.Join("; ", c.Bins.Select(bin => $"{bin.Label()} {bin.Goods} {bin.Bads}"));
    }

    [Fact]
    public void Settings_for_a_misspelt_column_are_refused() =>
        Assert.Contains(
            "Did you mean 'amount'", Books.German.Refusal(RecipeReader.Parse("target: class\nbinning: {columns: {amout: {maxBins: 3}}}")));
}

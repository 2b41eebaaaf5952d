using System.Text.Json;
using Scoreline.Contracts;
using Scoreline.Modeling.Binning;
using Scoreline.Modeling.Training;

namespace Scoreline.Modeling.Tests.Training;

public sealed class WorkbenchTests
{
    [Theory]
    [InlineData("scorecard")]
    [InlineData("woe")]
    [InlineData("logistic")]
    public void Bins_that_went_through_JSON_give_the_same_bytes(string family)
    {
        var input = new TrainingInput(
            Books.German, Books.GermanRecipe with { Family = family, Holdout = 0.3, Selection = new() { MinIv = 0.02 } });
        var sent = JsonSerializer.Serialize(Workbench.Bin(input), ScorelineJson.Options);
        var received = JsonSerializer.Deserialize<BinningResult>(sent, ScorelineJson.Options);
        Assert.Equal(
            Workbench.Train(input).Model.Json.ToArray(), Workbench.Train(input, received).Model.Json.ToArray());
    }

    [Theory]
    [InlineData("scorecard")]
    [InlineData("woe")]
    [InlineData("linear")]
    public void Every_column_is_in_the_model_or_dropped_with_a_reason(string family)
    {
        var data = Books.German.With(Books.Numbers("constant", 1000, _ => 7), Books.Numbers("empty", 1000, _ => double.NaN));
        var model = data.Train(
            Books.GermanRecipe with { Family = family, Exclude = ["age"], Selection = new() { MinIv = 0.02, MaxCharacteristics = 9 } });
        var accounted = model.Names()
            .Concat(model.Training!.Dropped.Where(column => column.Reason.Length > 0).Select(column => column.Name));
        Assert.Equal(data.Table.Columns.Select(column => column.Name).Order(), accounted.Append("class").Order());
    }

    [Fact]
    public void Progress_rises_through_the_stages_and_cancelling_stops_the_run()
    {
        var input = new TrainingInput(Books.Plain(1000), Books.Simulated with { Sampling = new() { Folds = 3 } });
        var seen = new List<TrainingProgress>();
        Workbench.Train(input, progress: seen.Add);
        Assert.Equal(["binning", "fitting", "measuring", "fold 1", "fold 2", "fold 3"], seen.Select(step => step.Stage));
        Assert.Equal(seen.OrderBy(step => step.Fraction), seen);

        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() => Workbench.Train(input, null, _ => stop.Cancel(), stop.Token));
    }
}

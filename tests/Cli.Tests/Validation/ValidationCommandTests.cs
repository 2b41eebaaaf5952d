using System.Text.Json;
using Scoreline.Support;

namespace Scoreline.Cli.Tests.Validation;

public sealed class ValidationCommandTests(ValidationCommandTests.Trained trained) : IClassFixture<ValidationCommandTests.Trained>
{
    private readonly ScratchFolder folder = trained.Folder;

    [Fact]
    public async Task Validate_takes_the_target_from_the_model_and_compares_in_the_order_given()
    {
        var report = folder.PathOf("validation.html");
        var run =
            await Tool.RunAsync("validate", Datasets.German, "--risk", "duration", "--model", trained.Model, "--report", report, "--json");
        var column = run.Json.GetProperty("models")[0];
        var model = run.Json.GetProperty("models")[1];
        var pair = run.Json.GetProperty("comparisons")[0];
        Assert.Equal(0.6285928571429, column.GetProperty("auc").GetDouble(), 1e-9);
        Assert.Equal(0.6656534746786, column.GetProperty("aucInterval")[1].GetDouble(), 1e-9);
        Assert.Equal(JsonValueKind.Null, column.GetProperty("brier").ValueKind);
        Assert.InRange(model.GetProperty("brier").GetDouble(), 0.13, 0.18);
        Assert.Equal("personal_status", model.GetProperty("fairness")[0].GetProperty("column").GetString());
        Assert.Equal(("-duration", "model.json"), (pair.GetProperty("a").GetString(), pair.GetProperty("b").GetString()));
        Assert.True(pair.GetProperty("aucDifference").GetDouble() < 0 && pair.GetProperty("pValue").GetDouble() < 1e-6);
        Assert.Contains("trained on rows of this very file", run.Error);
        Assert.Contains("Which ranks better", await File.ReadAllTextAsync(report));
    }

    [Fact]
    public async Task Cutoff_gives_the_worked_answer_for_a_column_of_scores()
    {
        int[] scores = [8, 10, 21, 22, 25, 30, 35, 42, 45, 46, 51, 52, 59, 64, 70, 78];
        var data =
            folder.Write("sixteen.csv", "s,bad\n" + string.Concat(scores.Select(s => $"{s},{(s is 8 or 21 or 25 or 30 or 59 ? 1 : 0)}\n")));
        var json = (await Tool.RunAsync("cutoff", data, "--target", "bad", "--score", "s", "--loss", "5", "--gain", "1", "--json")).Json;
        Assert.Equal(
            [30, 0.625, 0.1, 0.25],
            new[] { "cutoff", "acceptanceRate", "badRate", "expectedProfit" }.Select(key => json.GetProperty(key).GetDouble()));
        Assert.Equal(17, json.GetProperty("table").GetArrayLength());
    }

    [Fact]
    public async Task A_new_cut_off_and_a_recalibration_carry_through_to_explain()
    {
        var (cut, moved) = (folder.PathOf("cut.json"), folder.PathOf("moved.json"));
        var printed = await Tool.RunAsync(
            "cutoff", Datasets.German, "--model", trained.Model, "--at", "560", "--out", cut, "--report", cut + ".html");
        Assert.StartsWith("Decline at or below 560", printed.Succeeded().Output);

        var made = (await Tool.RunAsync("recalibrate", cut, "--target-rate", "0.1", "--out", moved, "--json")).Json;
        Assert.Equal(0.1, made.GetProperty("meanPdAfter").GetDouble(), 1e-9);

        var json = (await Tool.RunAsync("explain", moved, Datasets.German, "--row", "2", "--changeable", "duration,checking_account",
            "--json")).Json;
        Assert.Equal("decline", json.GetProperty("decision").GetString());
        Assert.InRange(json.GetProperty("passingChange").GetProperty("newScore").GetDouble(), 561, 650);
    }

    [Theory]
    [InlineData("validate DATA --target class", "Say what to measure")]
    [InlineData("validate DATA --target class --score housing", "housing")]
    [InlineData("validate DATA --model MODEL --report MODEL", "one of the command's inputs")]
    [InlineData("cutoff DATA --model MODEL --loss amount", "both --loss and --gain")]
    [InlineData("recalibrate MODEL --out unwritten.json", "--target-rate")]
    [InlineData("explain MODEL DATA --row 1001", "from 1 to 1000")]
    [InlineData("explain MODEL {\"duration\":\"long\"}", "must be a number")]
    public async Task Bad_input_exits_with_2_and_one_line_that_names_the_cause(string line, string cause)
    {
        var run = await Tool.RunAsync(
            [.. line.Split(' ').Select(word => word switch { "DATA" => Datasets.German, "MODEL" => trained.Model, _ => word })]);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, Assert.Single(run.Error.Trim().Split('\n')));
    }

    public sealed class Trained : IAsyncLifetime
    {
        public ScratchFolder Folder { get; } = new();

        public string Model => Folder.PathOf("model.json");

        public async ValueTask InitializeAsync() => (await Tool.RunAsync(
            "train", Datasets.German, "--target", "class", "--family", "woe", "--protected", "personal_status", "--out", Model))
                .Succeeded();

        public ValueTask DisposeAsync()
        {
            Folder.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}

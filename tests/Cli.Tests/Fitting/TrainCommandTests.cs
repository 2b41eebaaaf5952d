using System.Globalization;
using Scoreline.Support;

namespace Scoreline.Cli.Tests.Fitting;

public sealed class TrainCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Model => folder.PathOf("model.json");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Train_prints_the_card_and_holdout_as_JSON_and_show_prints_them_for_reading()
    {
        var json = (await Tool.RunAsync("train", Datasets.German, "--target", "class", "--family", "woe", "--out", Model, "--json")).Json;
        Assert.Equal("woe", json.GetProperty("family").GetString());
        Assert.InRange(json.GetProperty("holdout").GetProperty("auc").GetDouble(), 0.72, 0.86);
        Assert.True(json.GetProperty("characteristics")[0].GetProperty("bins")[0].GetProperty("points").TryGetInt32(out _));

        var shown = (await Tool.RunAsync("show", Model)).Succeeded().Output;
        Assert.All(
            [json.GetProperty("modelId").GetString()!, "Points", "woe(checking_account)", "Columns left out"],
            text => Assert.Contains(text, shown));
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("""
        {"family": "logistic", "regression": {"inputs": "log"}, "selection": {"minIv": 0.02, "method": "forward"},
         "sampling": {"balance": "smote"}}
        """)]
    public async Task The_model_is_the_same_byte_for_byte_under_another_locale_time_zone_and_thread_count(string recipe)
    {
        string[] train = ["train", ManyRows(), "--target", "bad", "--recipe", folder.Write("recipe.json", recipe), "--out"];
        var elsewhere =
            new Dictionary<string, string> { ["LC_ALL"] = "tr_TR.UTF-8", ["TZ"] = "Pacific/Kiritimati", ["DOTNET_PROCESSOR_COUNT"] = "7" };
        var here = new Dictionary<string, string> { ["LC_ALL"] = "C", ["TZ"] = "UTC", ["DOTNET_PROCESSOR_COUNT"] = "1" };
        var runs = await Task.WhenAll(
            Tool.RunAsync(Tool.StartInfo([.. train, Model], here)),
            Tool.RunAsync(Tool.StartInfo([.. train, folder.PathOf("again.json")], elsewhere)));
        Assert.Equal(runs[0].Succeeded().Output, runs[1].Succeeded().Output);
        Assert.Equal(File.ReadAllBytes(Model), File.ReadAllBytes(folder.PathOf("again.json")));
    }

    [Fact]
    public async Task Rejects_diagnostics_and_a_report_are_all_one_command()
    {
        var rejects = folder.Write(
            "rejects.csv", string.Join('\n', File.ReadLines(Datasets.German).Take(101).Select(line => line[..line.LastIndexOf(',')])));
        var (rows, report) = (folder.PathOf("rows.csv"), folder.PathOf("report.html"));
        var run = await Tool.RunAsync(
            "train", Datasets.German, "--target", "class", "--family", "woe", "--holdout", "0", "--out", Model,
            "--rejects", rejects, "--diagnostics", rows, "--report", report);
        Assert.Contains("Reject inference: fuzzy, from 100 rejects", run.Succeeded().Output);
        Assert.EndsWith("fitted_pd,deviance_residual,leverage,cooks_distance", File.ReadLines(rows).First());
        Assert.Equal(1 + 1000 + (2 * 100), File.ReadLines(rows).Count());
        Assert.Contains("checking_account", File.ReadAllText(report));
    }

    [Theory]
    [InlineData("--family", "forrest", "no family 'forrest'")]
    [InlineData("--holdout", "1.5", "holdout")]
    [InlineData("--diagnostics", "-", "--diagnostics")]
    public async Task Bad_input_is_one_line_and_writes_nothing(string flag, string value, string cause)
    {
        var run = await Tool.RunAsync("train", Datasets.German, "--target", "class", "--out", Model, flag, value);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, Assert.Single(run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    // Enough rows for the solver to divide them among threads.
    private string ManyRows()
    {
        var random = new Random(4);
        var rows = Enumerable.Range(0, 26_000).Select(row =>
        {
            var (income, debt) = (random.NextDouble(), random.NextDouble());
            var bad = random.NextDouble() < 0.05 * (1 + debt - income) * (1 + (row % 3));
            return string.Create(CultureInfo.InvariantCulture, $"{9000 * income:F2},{debt:F4},{"Iiİ"[row % 3]}d{row % 3},{(bad ? 1 : 0)}");
        });
        return folder.Write("loans.csv", string.Join('\n', rows.Prepend("income,debt,TITLE,bad")));
    }
}

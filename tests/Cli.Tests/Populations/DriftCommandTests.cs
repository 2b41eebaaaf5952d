using System.Text.Json;
using Scoreline.Support;

namespace Scoreline.Cli.Tests.Populations;

public sealed class DriftCommandTests(DriftCommandTests.Book book) : IClassFixture<DriftCommandTests.Book>
{
    [Theory]
    [InlineData(10, 0, "insufficient-data")]
    [InlineData(30, 0, "stable")]
    [InlineData(100_000, 0, "stable")]
    [InlineData(2000, 1, "drifted")]
    public async Task The_status_follows_the_size_and_the_shift(int rows, double drift, string status)
    {
        var report = (await Tool.RunAsync("drift", book.Model, await book.SimulateAsync(rows, drift), "--json")).Json;

        Assert.Equal((status, rows), (report.GetProperty("status").GetString(), report.GetProperty("decisions").GetInt32()));
    }

    [Fact]
    public async Task Period_by_period_names_the_month_and_the_characteristic_and_missing_has_its_own_bin()
    {
        var (calm, shifted) = (File.ReadAllLines(await book.SimulateAsync(1500, 0)), File.ReadAllLines(await book.SimulateAsync(1500, 1)));
        var file = book.Folder.PathOf("dated.csv");
        File.WriteAllLines(
            file, [$"{calm[0]},day", .. calm[1..].Select(row => $"{row},2025-01-31"), .. shifted[1..].Select(row => $"{row},2025-02-01")]);

        var periods = (await Tool.RunAsync("drift", book.Model, file, "--date", "day", "--json")).Json.GetProperty("periods");

        Assert.Equal(
            [("2025-01", "stable"), ("2025-02", "drifted")],
            periods.EnumerateArray().Select(period => (Text(period.GetProperty("window"), "name"), Text(period, "status"))));
        var characteristics = periods[1].GetProperty("characteristics");
        Assert.Equal("utilisation", Text(characteristics[0], "name"));
        Assert.InRange(characteristics[0].GetProperty("pointsShift").GetDouble(), -30, -5);
        var income = characteristics.EnumerateArray().Single(c => Text(c, "name") == "income").GetProperty("bins");
        var missing = income.EnumerateArray().Single(bin => Text(bin, "label").Equals("missing", StringComparison.OrdinalIgnoreCase));
        Assert.Equal(0.06, missing.GetProperty("current").GetDouble(), 0.02);
    }

    [Fact]
    public async Task A_special_code_has_its_own_bin()
    {
        var (file, model) = (await book.SimulateAsync(5000, 0), book.Folder.PathOf("special.json"));
        (await Tool.RunAsync("train", file, "--target", "bad", "--columns", "inquiries", "--special=1", "--out", model)).Succeeded();
        var rows = File.ReadLines(file).Select(line => line.Split(',')).ToArray();
        var column = Array.IndexOf(rows[0], "inquiries");

        var bins = (await Tool.RunAsync("drift", model, file, "--json")).Json.GetProperty("characteristics")[0].GetProperty("bins");

        var special = bins.EnumerateArray().Single(bin => Text(bin, "label").Contains("special", StringComparison.OrdinalIgnoreCase));
        Assert.Equal(rows[1..].Average(row => row[column] == "1" ? 1 : 0), special.GetProperty("current").GetDouble(), 1e-9);
    }

    [Fact]
    public async Task A_file_without_the_models_columns_is_refused()
    {
        var result = await Tool.RunAsync("drift", book.Model, book.Folder.Write("other.csv", "a,b\n1,2\n"));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("none of the model's columns", result.Error);
    }

    [Fact]
    public async Task The_simulated_true_pds_are_the_bad_rate_and_stay_out_of_the_model()
    {
        var rows = File.ReadLines(await book.SimulateAsync(20_000, 0)).Skip(1).Select(line => line.Split(',')).ToArray();

        Assert.Equal(rows.Average(row => JsonElement.Parse(row[^2]).GetDouble()), rows.Average(row => row[^1] == "1" ? 1 : 0), 0.006);
        Assert.DoesNotContain(
            JsonElement.Parse(File.ReadAllText(book.Model)).GetProperty("inputs").EnumerateArray(), c => Text(c, "name") == "true_pd");
    }

    private static string Text(JsonElement json, string name) => json.GetProperty(name).GetString()!;

    public sealed class Book : IAsyncLifetime
    {
        private int seed;

        public ScratchFolder Folder { get; } = new();

        public string Model => Folder.PathOf("model.json");

        public async ValueTask InitializeAsync() =>
            (await Tool.RunAsync("train", await SimulateAsync(10_000, 0), "--target", "bad", "--out", Model)).Succeeded();

        public async Task<string> SimulateAsync(int rows, double drift)
        {
            var file = Folder.PathOf($"{++seed}.csv");
            (await Tool.RunAsync("simulate", "--rows", $"{rows}", "--drift", $"{drift}", "--seed", $"{rows + (int)drift}", "--out", file))
                .Succeeded();
            return file;
        }

        public ValueTask DisposeAsync()
        {
            Folder.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}

using System.Globalization;
using System.Net;
using System.Text.Json;
using Scoreline.Client;
using Scoreline.Contracts;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Alerts;
using Scoreline.Contracts.Datasets;
using Scoreline.Contracts.Decisions;
using Scoreline.Contracts.Drift;
using Scoreline.Contracts.Promotions;
using Scoreline.Contracts.Trainings;
using Scoreline.Data.Reading;
using Scoreline.Data.Tables;
using Scoreline.Platform.Tests.Harness;
using Scoreline.Support;

namespace Scoreline.Platform.Tests.Story;

/// <summary>From a file of loans to live, explained, monitored decisions, and through a crash.</summary>
public sealed class StoryTests(Servers servers)
{
    private const int Applications = 1000;

    [Theory]
    [InlineData(Mode.Embedded, "german.csv", "class", "duration", 60, 0.72)]
    [InlineData(Mode.Servers, "german.csv", "class", "duration", 60, 0.72)]
    [InlineData(Mode.Embedded, "hmeq.csv", "BAD", "DELINQ", 5, 0.88)]
    [InlineData(Mode.Servers, "hmeq.csv", "BAD", "DELINQ", 5, 0.88)]
    public async Task The_whole_story_holds(Mode mode, string name, string target, string shifted, double shiftedValue, double leastAuc)
    {
        var (file, settings) = (Datasets.Outside(name), await servers.SettingsAsync(mode));
        await using var platform = new ServedPlatform(settings);
        await platform.StartAsync();
        var portfolio = platform.Admin.Portfolio("loans");
        await portfolio.PutAsync();

        // The training is asked for at once, so it has to wait for the data set's event.
        var dataset = await portfolio.UploadAsync(File.OpenRead(file), name);
        var run = await portfolio.TrainAsync(new TrainingRequest(dataset.Id, JsonSerializer.SerializeToElement(new { target })));
        run = await Eventually.ReadAsync(() => portfolio.TrainingAsync(run.Id), run => run.FinishedAt is not null);
        Assert.True(run.Status == TrainingStatus.Succeeded, run.Error);
        var table = TableReader.Read(file).Table;
        Assert.Equal(table.RowCount, (await portfolio.DatasetAsync(dataset.Id)).Profile?.GetProperty("rows").GetInt32());

        using var scratch = new ScratchFolder();
        var trained = (await Tool.RunAsync("train", file, "--target", target, "--out", scratch.PathOf("model.json"), "--json")).Json;
        Assert.Equal(File.ReadAllBytes(scratch.PathOf("model.json")), await portfolio.ModelAsync(run.ModelId!));
        Assert.Equal(run.ModelId, trained.GetProperty("modelId").GetString());
        Assert.InRange(trained.GetProperty("holdout").GetProperty("auc").GetDouble(), leastAuc, 1);

        await PromoteAsync(platform, run.ModelId!);
        await using var amqp = mode == Mode.Servers ? await PlainAmqp.ConnectAsync(settings["ConnectionStrings__rabbitmq"]) : null;
        var nextAlert = amqp is null ? null : await amqp.ListenAsync("scoreline.alerts", "loans");
        var rows = Enumerable.Range(0, table.RowCount).ToArray();
        new Random(1).Shuffle(rows);
        rows = rows[..Applications];
        var applications = Array.ConvertAll(rows, row => ApplicationOf(table, row, $"A-{row}"));
        var decisions = await DecideAsync(portfolio, amqp, applications);
        var scored = (await Tool.RunAsync("score", scratch.PathOf("model.json"), file)).Succeeded().Output.Split('\n')[1..];
        Assert.Equal(rows.Select(row => string.Join(',', scored[row].Split(',').Take(8).Where((_, i) => i != 1))), decisions.Select(Line));
        Assert.All(rows.Zip(decisions), pair => Assert.Equal(
            double.Parse(scored[pair.First].Split(',')[1], CultureInfo.InvariantCulture), pair.Second.Pd, 1e-6));
        Assert.Equal(Json(decisions[..10]), Json(await DecideAsync(portfolio, amqp, applications[..10])));

        var calm = await Eventually.ReadAsync(() => portfolio.DriftAsync(), drift => drift.Decisions == Applications);
        Assert.Equal(DriftStatus.Stable, calm.Status);
        Assert.Empty((await portfolio.AlertsAsync()).Items);

        // The process dies with these decisions acknowledged, and most likely not yet counted.
        await DecideAsync(portfolio, amqp, Array.ConvertAll(rows, row => ApplicationOf(table, row, $"B-{row}", (shifted, shiftedValue))));
        await platform.KillAsync();
        await platform.StartAsync();
        portfolio = platform.Admin.Portfolio("loans");

        Assert.DoesNotContain("sl_", platform.Output);
        Assert.Equal(run.ModelId, (await portfolio.GetAsync()).Champion);
        Assert.Equal(DatasetStatus.Ready, (await portfolio.DatasetAsync(dataset.Id)).Status);
        Assert.Equal(Json(decisions[..10]), Json(await DecideAsync(portfolio, amqp, applications[..10])));
        var drifted = await Eventually.ReadAsync(() => portfolio.DriftAsync(), drift => drift.Decisions == 2 * Applications);
        Assert.Equal((shifted, DriftStatus.Drifted), (drifted.Characteristics[0].Name, drifted.Characteristics[0].Status));
        Assert.Single((await portfolio.AlertsAsync(AlertState.Open)).Items, alert => alert.Subject == shifted
            && alert.Severity == AlertSeverity.Critical);
        Assert.True(nextAlert is null || (await nextAlert()).GetProperty("kind").GetString() == "drift");
        Assert.True((await platform.Admin.VerifyAuditAsync()).Valid);
        var replay = await portfolio.ReplayAsync();
        Assert.Equal((2 * Applications, 0), (replay.Replayed, replay.Differences.Count));
    }

    private static async Task PromoteAsync(ServedPlatform platform, string modelId)
    {
        var portfolio = platform.Admin.Portfolio("loans");
        var request = await portfolio.PromoteAsync(new PromotionRequest("first champion", modelId));
        Assert.Equal(PromotionStatus.Pending, request.Status);
        await LivePortfolio.RefusedAsync(
            HttpStatusCode.Conflict, () => portfolio.DecideAsync(new Application("early", JsonElement.Parse("{}"))));
        var approver = new ScorelineClient(
            platform.Http, (await platform.Admin.CreateKeyAsync(new KeyRequest("second", [Role.Approver]))).Key);
        Assert.Equal(PromotionStatus.Applied, (await approver.Portfolio("loans").ApproveAsync(request.Id, "reviewed")).Status);
    }

    private static async Task<CreditDecision[]> DecideAsync(PortfolioClient portfolio, PlainAmqp? amqp, Application[] applications)
    {
        if (amqp is null)
        {
            return [await portfolio.DecideAsync(applications[0]), .. (await portfolio.DecideAsync(applications[1..]))
                .Select(result => result.Decision!)];
        }

        var one = await amqp.AskAsync(
            "scoreline.score", Json(new { portfolio = "loans", applications[0].ApplicationId, applications[0].Attributes }));
        var rest = await amqp.AskAsync("scoreline.score", Json(new { portfolio = "loans", applications = applications[1..] }));
        return [.. rest.GetProperty("decisions").EnumerateArray().Prepend(one)
            .Select(json => json.Deserialize<CreditDecision>(ScorelineJson.Options)!)];
    }

    private static Application ApplicationOf(Table table, int row, string id, (string Name, double Value)? change = null) => new(
        id,
        JsonSerializer.SerializeToElement(table.Columns.ToDictionary(
            column => column.Name,
            column => column.Name == change?.Name ? change.Value.Value
                : column is NumericColumn numeric && !column.IsMissing(row) ? numeric.Values[row]
                : (object?)column.TextAt(row))));

    private static string Line(CreditDecision decision)
    {
        var reasons = string.Join(',', Enumerable.Range(0, 4).Select(i => decision.Reasons.ElementAtOrDefault(i)?.Code));
        return FormattableString.Invariant($"{decision.Score},{decision.Grade},{ScorelineJson.Spell(decision.Decision)},{reasons}");
    }

    private static string Json(object value) => JsonSerializer.Serialize(value, ScorelineJson.Options);
}

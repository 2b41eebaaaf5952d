using System.Text.Json;
using Scoreline.Client;
using Scoreline.Console.Tests.Harness;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Promotions;
using Scoreline.Contracts.Trainings;
using Scoreline.Models.Files;
using Scoreline.Support;

namespace Scoreline.Console.Tests.Journeys;

public sealed class ModelWorkTests(Site site)
{
    [Fact]
    public async Task Bins_are_split_moved_and_merged_and_the_retrained_model_has_the_figures_that_were_shown()
    {
        var (api, id) = await TrainAsync("rebinned", new { duration = new { cuts = new[] { 12, 24 } } });
        await using var modeller = await site.VisitorAsync("modeller", Role.Modeller, "rebinned");
        await modeller.Page.GotoAsync($"/portfolios/rebinned/models/{id}/bins?characteristic=duration");
        var bins = modeller.Table("Bins");

        await modeller.Field("Split bin 3 at").FillAsync("36");
        await modeller.Page.Keyboard.PressAsync("Enter");
        await Expect(bins).ToContainTextAsync("[24, 36)");
        await modeller.Field("Bin 1 ends before").FillAsync("10");
        await modeller.Button("Apply").ClickAsync();
        await Expect(bins).ToContainTextAsync("[10, 24)");
        await modeller.Button("Merge with next: bin 2").ClickAsync();
        await Expect(bins).ToContainTextAsync("[10, 36)");
        var shown = await modeller.Main.InnerTextAsync();

        await modeller.FollowAsync("checking_account");
        await modeller.Field("lt.0").SelectOptionAsync(new SelectOptionValue { Label = "Bin 2" });
        await modeller.Button("Apply").ClickAsync();
        await Expect(modeller.Main).ToContainTextAsync("2 characteristics changed");
        await modeller.Button("Retrain with these bins").ClickAsync();
        await Expect(modeller.Link("Review the model")).ToBeVisibleAsync();

        var before = Model.Parse(await api.ModelAsync(id)).File.Characteristics;
        var after = Model.Parse(await api.ModelAsync((await api.ModelsAsync()).Items[0].Id)).File.Characteristics;
        var duration = after.Single(one => one.Name == "duration");
        Assert.Equal([10, 36], duration.Bins.Select(bin => bin.From).OfType<double>());
        Assert.Contains($"IV {duration.Iv:F3}, from {before.Single(one => one.Name == "duration").Iv:F3}", shown);
        Assert.Contains($"{duration.Bins[1].BadRate():0.0%}", shown);
        Assert.Equal(
            before.Single(one => one.Name == "checking_account").Bins.Count - 1,
            after.Single(one => one.Name == "checking_account").Bins.Count);
    }

    [Fact]
    public async Task A_cut_off_picked_on_the_curve_shows_its_figures_and_goes_to_an_approver_who_may_reject_it()
    {
        var (api, id) = await TrainAsync("tuned", new { });
        await api.PromoteAsync(new PromotionRequest("The first.", id));
        await api.PutAsync(new { secondApprover = true });
        await using var modeller = await site.VisitorAsync("modeller", Role.Modeller, "tuned");
        await modeller.Page.GotoAsync($"/portfolios/tuned/models/{id}/cutoff");
        await Expect(modeller.Stat("Cut-off")).Not.ToBeEmptyAsync();
        var best = await modeller.Stat("Cut-off").InnerTextAsync();

        // The script's marker and the server's dashed line must agree on where the live cut-off lies.
        var chart = modeller.Page.Locator("svg.chart").First;
        await modeller.Page.Locator("[name=cutoff]").FillAsync((await api.PolicyAsync()).Policy.GetProperty("cutoff").GetRawText());
        var drawn = await chart.Locator("[stroke-dasharray]")
            .EvaluateAllAsync<double>("lines => lines.map(l => l.getBBox()).find(box => box.height > 50).x");
        Assert.Equal(drawn, await chart.Locator(".marker").EvaluateAsync<double>("line => line.getBBox().x"), tolerance: 1);

        await chart.ClickAsync(new() { Position = new() { X = 130, Y = 100 } });
        await modeller.Field("Move the cut-off").PressAsync("ArrowRight");
        var chosen = await modeller.Stat("Cut-off").InnerTextAsync();
        var cutoff = JsonElement.Parse(chosen).GetDouble();
        Assert.True(cutoff < JsonElement.Parse(best).GetDouble() - 10, $"{chosen} is not well below {best}");
        var table = await api.CutoffAsync(id, new CutoffRequest { DatasetId = (await api.DatasetsAsync()).Items[0].Id });
        var row = table.GetProperty("table").EnumerateArray().Last(one => one.GetProperty("cutoff").GetDouble() <= cutoff);
        await Expect(modeller.Stat("Accepted")).ToHaveTextAsync($"{row.GetProperty("acceptanceRate").GetDouble():0.0%}");

        await modeller.Field("Reason").FillAsync("Grow the book.");
        await modeller.Button("Request this cut-off").ClickAsync();
        await Expect(modeller.Main).ToContainTextAsync("Waiting for approval");
        Assert.Equal(cutoff, (await api.PromotionsAsync(PromotionStatus.Pending)).Items[0].Policy.GetProperty("cutoff").GetDouble());

        await using var approver = await site.VisitorAsync("approver", Role.Approver, "tuned");
        await approver.Page.GotoAsync(modeller.Page.Url);
        await approver.ActAsync("Reject", "Too many bads.");
        await Expect(approver.Main).ToContainTextAsync("Refused by approver");
        Assert.Equal(1, (await api.GetAsync()).PolicyVersion);
    }

    private async Task<(PortfolioClient Api, string ModelId)> TrainAsync(string portfolio, object columns)
    {
        var api = site.Admin.Portfolio(portfolio);
        await api.PutAsync(new { secondApprover = false });
        var data = await api.UploadAsync(File.OpenRead(Repository.PathOf("docs", "samples", "german.csv")), "german.csv");
        var run = await api.TrainAsync(
            new TrainingRequest(data.Id, JsonSerializer.SerializeToElement(new { target = "class", binning = new { columns } })));
        return (api, (await api.WaitForTrainingAsync(run.Id)).ModelId!);
    }
}

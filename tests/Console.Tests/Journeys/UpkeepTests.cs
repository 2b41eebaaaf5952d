using Microsoft.Extensions.DependencyInjection;
using Scoreline.Console.Tests.Harness;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Events;
using Scoreline.Hosting.Storage;
using Scoreline.Platform.Tests.Harness;

namespace Scoreline.Console.Tests.Journeys;

public sealed class UpkeepTests(Site site)
{
    [Fact]
    public async Task The_seldom_used_forms_do_what_they_say()
    {
        var live = await site.LiveAsync("tended", SimulatedModels.Weak);
        await live.MatureAsync(await live.SendAsync(300, at: live.MonthsAgo(14)));
        await using var admin = await site.VisitorAsync("caretaker", Role.Admin);

        await BuildFromDecisionsAsync(admin, live);
        await UploadModelAsync(admin, live);
        await SetExperimentsAsync(admin, live);
        await AddAndRemoveWebhookAsync(admin, live);
        await EraseAsync(admin, live);
        await ClearParkedAsync(admin, live);
    }

    private static async Task BuildFromDecisionsAsync(Visitor admin, LivePortfolio live)
    {
        await admin.Page.GotoAsync($"/portfolios/{live.Name}/data");
        await admin.OpenDialogAsync("Build from decisions");
        await admin.Field("Applied from").FillAsync($"{live.MonthsAgo(15):yyyy-MM-dd}");
        await admin.SubmitDialogAsync();
        await Expect(admin.Heading).ToHaveTextAsync("decisions.jsonl");

        // Whoever comes to the data set later must find its recipe too, or would train on the log's own columns.
        await admin.Page.GotoAsync($"/portfolios/{live.Name}/data/{Assert.Single((await live.Api.DatasetsAsync()).Items).Id}");
        await Expect(admin.Field("Recipe, in YAML")).ToContainTextAsync("scoreline_applied_on");
    }

    private static async Task UploadModelAsync(Visitor admin, LivePortfolio live)
    {
        await admin.Page.GotoAsync($"/portfolios/{live.Name}/models");
        await admin.UploadAsync("Upload a model", "model.json", SimulatedModels.Champion.Json.ToArray());
        await Expect(admin.Heading).ToHaveTextAsync($"Model {SimulatedModels.Champion.Id[..8]}");
    }

    private static async Task SetExperimentsAsync(Visitor admin, LivePortfolio live)
    {
        var challenger = SimulatedModels.Champion.Id;
        await live.Api.AddChallengerAsync(challenger);
        await admin.Page.GotoAsync($"/portfolios/{live.Name}/settings");
        await admin.OpenDialogAsync("Change the experiments");
        await admin.Dialog.Locator("[name=challenger]").SelectOptionAsync(challenger);
        await admin.Field("Its share").FillAsync("20");
        await admin.Field("Near misses").FillAsync("0.1");
        await ConfirmAsync(admin, "The experiments are set.");
        var (trial, below) = (await live.Api.GetAsync()).Experiments;
        Assert.Equal((challenger, 0.2, 0.001, 20), (trial?.ModelId, trial?.Share, below?.Share, below?.Points));
    }

    private static async Task EraseAsync(Visitor admin, LivePortfolio live)
    {
        await admin.Page.GotoAsync($"/portfolios/{live.Name}/decision?id=A-1");
        await admin.ActAsync("Erase attributes", "The applicant asked.");
        await Expect(admin.Main).ToContainTextAsync("attributes have been erased");
        Assert.Null((await live.Api.DecisionAsync("A-1")).Attributes);
    }

    private static async Task ConfirmAsync(Visitor admin, string notice)
    {
        await admin.Dialog.Locator("[name=reason]").FillAsync("Agreed by the committee.");
        await admin.SubmitDialogAsync();
        await Expect(admin.Main.Or(admin.Notice).GetByText(notice)).ToBeVisibleAsync();
    }

    private async Task AddAndRemoveWebhookAsync(Visitor admin, LivePortfolio live)
    {
        await admin.OpenDialogAsync("Add a webhook");
        await admin.Dialog.Locator("[name=address]").FillAsync($"{site.Provider.Url}/alerts");
        await Expect(admin.Dialog.Locator("[value=generic]")).ToHaveTextAsync("Signed JSON");
        await ConfirmAsync(admin, "Copy its signing secret now");
        await Expect(admin.Page.Locator(".secret code")).Not.ToBeEmptyAsync();
        Assert.Equal(site.Provider.Url, Assert.Single((await live.Api.WebhooksAsync()).Items).Host);

        await admin.OpenDialogAsync("Remove");
        await ConfirmAsync(admin, "The webhook is removed.");
        Assert.Empty((await live.Api.WebhooksAsync()).Items);
    }

    private async Task ClearParkedAsync(Visitor admin, LivePortfolio live)
    {
        var message = new ModelTrained(live.Name, SimulatedModels.Weak.Id, "caretaker", Challenge: false);
        foreach (var button in new[] { "Send again", "Discard" })
        {
            await site.Services.GetRequiredService<Store>().ExecuteAsync(
                "insert into platform.parked (source, cause, parked_at, envelope, body) values ('ModelTrained', '', 0, @envelope, @body)",
                new { envelope = """{"event": "ModelTrained"}""", body = System.Text.Encoding.UTF8.GetBytes(Stored.Json(message)) });
            await admin.Page.GotoAsync("/parked");
            await admin.OpenDialogAsync(button);
            await admin.SubmitDialogAsync();
            await Expect(admin.Main).ToContainTextAsync("Nothing is parked");
        }

        var actions = (await site.Admin.AuditAsync()).Items.Select(entry => entry.Action);
        Assert.Equal(["message.discarded", "message.replayed"], actions.Where(action => action.Split('.')[0] == "message"));
    }
}

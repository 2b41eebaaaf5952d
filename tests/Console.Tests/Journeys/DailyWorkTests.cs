using System.Text.Json;
using Scoreline.Client;
using Scoreline.Console.Tests.Harness;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Decisions;
using Scoreline.Contracts.Trainings;
using Scoreline.Platform.Tests.Harness;

namespace Scoreline.Console.Tests.Journeys;

public sealed class DailyWorkTests(Site site)
{
    [Fact]
    public async Task A_referral_is_explained_tried_with_other_values_and_settled_and_the_what_if_leaves_no_trace()
    {
        var model = SimulatedModels.Champion;
        var live = await site.LiveAsync("referring", model, model.File.Policy with { Cutoff = 0, ReferUpTo = 2000 });
        var application = live.Next(attributes => attributes["utilisation"] = 0.95) with { ApplicationId = "2026/07 #1?" };
        var decision = await live.Api.DecideAsync(application);
        await using var clerk = await site.VisitorAsync("underwriter", Role.Operator, live.Name);
        await clerk.Page.GotoAsync($"/portfolios/{live.Name}/decisions");
        await clerk.FollowAsync("Referred");
        await clerk.FollowAsync(application.ApplicationId);
        await Expect(clerk.Table("Points").Locator("tr.group")).ToContainTextAsync($"{decision.Score}");
        await Expect(clerk.Main).ToContainTextAsync(decision.Reasons[0].Text);

        await clerk.Page.GetByRole(AriaRole.Textbox, new() { Name = "utilisation" }).FillAsync("0.05");
        await clerk.Button("Try it").ClickAsync();
        var changed = application.Attributes.Deserialize<Dictionary<string, object?>>()!;
        changed["utilisation"] = 0.05;
        var whatIf = await live.Api.WhatIfAsync(model.Id, new WhatIfRequest(JsonSerializer.SerializeToElement(changed)));
        await Expect(clerk.Page.Locator("#what-if")).ToContainTextAsync($"+{whatIf.Score - decision.Score} from the original");
        Assert.Equal(decision.Score, Assert.Single((await live.Api.DecisionsAsync()).Items).Score);

        await clerk.OpenDialogAsync("Settle the referral");
        await clerk.Field("New decision").SelectOptionAsync("accept");
        await clerk.Field("Reason").FillAsync("Payslips checked.");
        await clerk.SubmitDialogAsync();
        await Expect(clerk.Main).ToContainTextAsync("No referral is waiting");
        var settled = (await live.Api.DecisionAsync(application.ApplicationId)).Override!;
        Assert.Equal((Verdict.Accept, "underwriter", "Payslips checked."), (settled.Decision, settled.By, settled.Reason));

        await clerk.Field("Application id").FillAsync(application.ApplicationId);
        await clerk.Page.Keyboard.PressAsync("Enter");
        await Expect(clerk.Main).ToContainTextAsync("underwriter changed this to accept");
    }

    [Fact]
    public async Task An_admin_changes_settings_and_makes_a_key_that_is_shown_once()
    {
        var api = site.Admin.Portfolio("configured");
        await api.PutAsync(new { retentionDays = 400, gate = new { minBads = 75 } });
        await using var admin = await site.VisitorAsync("keeper", Role.Admin);
        await admin.Page.GotoAsync("/portfolios/configured/settings");
        admin.Expecting(400);
        await admin.Field("Window, in decisions").FillAsync("3");
        await admin.Field("Keep attributes").FillAsync("");
        await admin.Field("Reason").FillAsync("A smaller book.");
        await admin.Button("Save the settings").ClickAsync();
        await Expect(admin.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("window", new() { IgnoreCase = true });

        await admin.Field("Window, in decisions").FillAsync("300");
        await admin.Button("Save the settings").ClickAsync();
        await Expect(admin.Notice).ToContainTextAsync("The settings are saved.");
        var saved = await api.GetAsync();
        Assert.Equal((300, null, 75, true), (saved.Drift.Window, saved.RetentionDays, saved.Gate.MinBads, saved.SecondApprover));

        await admin.FollowAsync("Keys");
        await admin.OpenDialogAsync("New key");
        await admin.Dialog.Locator("[name=name]").FillAsync("web-shop");
        await admin.Field("Scorer").CheckAsync();
        await admin.Field("Reason").FillAsync("A new channel.");
        await admin.SubmitDialogAsync();
        var secret = await admin.Page.Locator(".secret code").InnerTextAsync();
        var holder = new ScorelineClient(site.Http, secret);
        Assert.Equal([Role.Scorer], (await holder.WhoAmIAsync()).Roles);
        await admin.Page.ReloadAsync();
        Assert.DoesNotContain(secret, await admin.Page.ContentAsync());

        await admin.Page.Locator("tr:has(th:has-text('web-shop')) [data-open]").ClickAsync();
        await admin.Field("Reason").FillAsync("It leaked.");
        await admin.SubmitDialogAsync();
        await Expect(admin.Notice).ToContainTextAsync("revoked");
        await Assert.ThrowsAsync<ScorelineException>(() => holder.WhoAmIAsync());

        await admin.FollowAsync("Audit chain");
        await admin.Button("Verify the chain").ClickAsync();
        await Expect(admin.Main).ToContainTextAsync("The chain verifies");
    }
}

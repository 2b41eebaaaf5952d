using Scoreline.Console.Tests.Harness;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Alerts;
using Scoreline.Contracts.Drift;
using Scoreline.Platform.Tests.Harness;
using Scoreline.Support;

namespace Scoreline.Console.Tests.Journeys;

public sealed class JourneyTests(Site site)
{
    [Fact]
    public async Task A_file_is_uploaded_and_becomes_the_champion()
    {
        await using var modeller = await site.VisitorAsync("modeller", Role.Modeller, "first");
        await Expect(modeller.Main).ToContainTextAsync("Start with a portfolio");
        await modeller.OpenDialogAsync("New portfolio");
        await modeller.Field("Name").FillAsync("first");
        await modeller.SubmitDialogAsync();
        await modeller.FollowAsync("Upload past loans");
        await modeller.UploadAsync(
            "Upload a file", "german.csv", await File.ReadAllBytesAsync(Repository.PathOf("docs", "samples", "german.csv")));
        await Expect(modeller.Stat("Rows")).ToHaveTextAsync("1,000");
        await Expect(modeller.Table("Columns")).ToContainTextAsync("checking_account");

        await modeller.Field("Target").SelectOptionAsync("purpose");
        await modeller.Button("Train").ClickAsync();
        await Expect(modeller.Page.Locator(".callout.bad:visible")).ToContainTextAsync("Target 'purpose' has 10 values");

        await modeller.FollowAsync("Change the choices and try again");
        await modeller.Field("Target").SelectOptionAsync("class");
        await modeller.Button("Train").ClickAsync();
        await modeller.FollowAsync("Review the model");
        await Expect(modeller.Table("Card")).ToContainTextAsync("checking_account");
        var export = await modeller.Page.RunAndWaitForDownloadAsync(() => modeller.Link("PMML").ClickAsync());
        Assert.Contains("<Scorecard", await File.ReadAllTextAsync(await export.PathAsync()));
        await modeller.ActAsync("Request promotion", "Our first scorecard.");
        await Expect(modeller.Main).ToContainTextAsync("Waiting for approval");

        await using var approver = await site.VisitorAsync("approver", Role.Approver, "first");
        await approver.FollowAsync("Waiting for approval");
        await approver.FollowAsync("Review the request");
        await approver.ActAsync("Approve", "The holdout is sound.");
        await Expect(approver.Main).ToContainTextAsync("Applied by approver");

        var trained = Assert.Single((await site.Admin.Portfolio("first").ModelsAsync()).Items);
        Assert.Equal(trained.Id, (await site.Admin.Portfolio("first").GetAsync()).Champion);
        await approver.FollowAsync("Overview");
        await Expect(approver.Stat("Champion")).ToHaveTextAsync(trained.Id[..8]);
    }

    [Fact]
    public async Task An_alert_appears_by_itself_leads_to_its_cause_and_is_acknowledged_there()
    {
        var live = await site.LiveAsync("shifting", SimulatedModels.Champion);
        await live.SendAsync(1000, at: live.MonthsAgo(1));
        await using var watcher = await site.VisitorAsync("operator", Role.Operator, live.Name);
        await Expect(watcher.Stat("Drift")).ToHaveTextAsync("Stable");

        await live.SendAsync(1000, drift: 1);
        await Expect(watcher.Stat("Decisions")).ToHaveTextAsync("2,000");
        await watcher.FollowAsync("Drift in utilisation");

        var cause = (await live.Api.DriftAsync()).Characteristics.Single(one => one.Name == "utilisation");
        Assert.Equal(DriftStatus.Drifted, cause.Status);
        await Expect(watcher.Page.Locator("#cause h2").First).ToHaveTextAsync("utilisation: baseline against current");
        await Expect(watcher.Table("Baseline against current")).ToContainTextAsync($"{cause.Bins[0].Baseline:0.0%}");
        await Expect(watcher.Table("What moved the score").Locator("tbody tr").First).ToContainTextAsync($"{cause.PointsShift:0.0}");

        await watcher.OpenDialogAsync("Acknowledge");
        await watcher.Field("Note").FillAsync("Passed to risk.");
        await watcher.Page.Keyboard.PressAsync("Enter");
        await Expect(watcher.Main).ToContainTextAsync("Acknowledged by operator");
        var alert = Assert.Single(await live.AlertsAsync(AlertKind.Drift, "utilisation"));
        Assert.Equal((AlertState.Acknowledged, "Passed to risk."), (alert.State, alert.Note));

        await watcher.Table("PSI of each characteristic in each period").Locator("tr:has(th:text-is('utilisation')) a").First.ClickAsync();
        await Expect(watcher.Page.Locator("#cause .badge")).ToHaveTextAsync("Stable");
    }

    [Fact]
    public async Task A_challenger_is_approved_by_a_second_person_and_rolled_back()
    {
        var live = await site.LiveAsync("contested", SimulatedModels.Weak);
        await live.Api.PutAsync(new { gate = new { periods = 1 } });
        var (old, better) = (SimulatedModels.Weak.Id, await live.AddAsync(SimulatedModels.Champion));
        await using var requester = await site.VisitorAsync("requester", Role.Admin, live.Name);
        await requester.Page.GotoAsync($"/portfolios/{live.Name}/models/{better}");
        await requester.ActAsync("Make it a challenger", "It uses the bureau's data.");
        await Expect(requester.Main).ToContainTextAsync("0 of 4 conditions met");

        await live.MatureAsync(await live.SendAsync(3000, at: live.MonthsAgo(14)));
        await requester.Page.ReloadAsync();
        await Expect(requester.Main).ToContainTextAsync("4 of 4 conditions met");
        var evidence = (await live.Api.ComparisonAsync()).Challengers[0];
        await Expect(requester.Table("Champion and challenger")).ToContainTextAsync($"{evidence.Overall!.ChallengerAuc:F4}");
        await Expect(requester.Table("Swap set")).ToContainTextAsync($"{evidence.SwapSet!.Kept.Applications:N0}");
        await requester.ActAsync("Request promotion", "It ranks better.");
        await Expect(requester.Main).ToContainTextAsync("someone else must approve it");
        await Expect(requester.Button("Approve")).ToHaveCountAsync(0);
        Assert.Equal(old, (await live.Api.GetAsync()).Champion);

        await using var approver = await site.VisitorAsync("second", Role.Approver, live.Name);
        await approver.Page.GotoAsync(requester.Page.Url);
        await approver.ActAsync("Approve", "The gate is met.");
        await Expect(approver.Main).ToContainTextAsync("Applied by second");
        Assert.Equal(better, (await live.Api.DecideAsync(live.Next())).ModelId);

        await approver.FollowAsync("Champion");
        await requester.FollowAsync("Champion");
        await Expect(requester.Stat("Champion")).ToHaveTextAsync(better[..8]);
        await approver.ActAsync("Roll back", "Referrals have doubled.");
        await Expect(approver.Stat("Champion")).ToHaveTextAsync(old[..8]);
        Assert.Equal(old, (await live.Api.DecideAsync(live.Next())).ModelId);

        requester.Expecting(409);
        await requester.ActAsync("Roll back", "I saw it too.");
        await Expect(requester.Dialog).ToContainTextAsync("has changed since this page was drawn");
        await approver.FollowAsync("Audit");
        await Expect(approver.Table("Audit entries").Locator("tbody tr").First).ToContainTextAsync("Referrals have doubled.");
    }
}

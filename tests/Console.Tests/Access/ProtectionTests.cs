using System.Text;
using System.Text.Json;
using Scoreline.Console.Tests.Harness;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Decisions;
using Scoreline.Contracts.Promotions;
using Scoreline.Contracts.Trainings;

namespace Scoreline.Console.Tests.Access;

public sealed class ProtectionTests(Site site)
{
    [Fact]
    public async Task A_form_needs_its_own_visitors_token()
    {
        await using var visitor = await site.VisitorAsync("modeller", Role.Modeller, "guarded");
        await using var other = await site.VisitorAsync("other", Role.Modeller, "guarded");
        Assert.Equal(400, await PostAsync(visitor, "/new-portfolio", "", "name", "guarded"));
        Assert.Equal(400, await PostAsync(visitor, "/new-portfolio", await TokenAsync(other), "name", "guarded"));
        Assert.DoesNotContain((await site.Admin.PortfoliosAsync()).Items, portfolio => portfolio.Name == "guarded");
        Assert.Equal(303, await PostAsync(visitor, "/new-portfolio", await TokenAsync(visitor), "name", "guarded"));
    }

    [Fact]
    public async Task What_a_role_may_not_do_is_hidden_and_is_refused_when_asked_for_all_the_same()
    {
        await site.Admin.Portfolio("shown").PutAsync();
        await site.Admin.Portfolio("withheld").PutAsync();
        await using var visitor = await site.VisitorAsync("operator", Role.Operator, "shown");
        await Expect(visitor.Main).ToContainTextAsync("shown");
        Assert.DoesNotContain("withheld", await visitor.Page.ContentAsync());
        await Expect(visitor.Button("New portfolio").Or(visitor.Link("Keys"))).ToHaveCountAsync(0);
        Assert.Equal(403, await PostAsync(visitor, "/new-portfolio", await TokenAsync(visitor), "name", "shown"));

        await visitor.Page.GotoAsync("/portfolios/shown/settings");
        await Expect(visitor.Field("Warning at PSI")).ToBeDisabledAsync();
        visitor.Expecting(403);
        visitor.Expecting(404);
        (string, string)[] refusals = [("/keys", "Not allowed"), ("/portfolios/withheld", "Not allowed"), ("/nowhere", "Not found")];
        foreach (var (path, heading) in refusals)
        {
            await visitor.Page.GotoAsync(path);
            await Expect(visitor.Heading).ToHaveTextAsync(heading);
        }
    }

    [Fact]
    public async Task Names_that_look_like_markup_are_shown_as_text_under_a_policy_that_runs_no_inline_script()
    {
        const string Column = "<b id=made>kind</b>", Level = "</td><i id=made>low</i>";
        var api = site.Admin.Portfolio("marked-up");
        await api.PutAsync(new { secondApprover = false });
        var rows = Enumerable.Range(0, 600).Select(i => $"{(i % 2 == 0 ? Level : "high")},{(i % (i % 2 == 0 ? 4 : 7) == 0 ? 1 : 0)}");
        var data = await api.UploadAsync(
            new MemoryStream(Encoding.UTF8.GetBytes($"{Column},bad\n{string.Join('\n', rows)}\n")), "<u id=made>.csv");
        var run = await api.TrainAsync(new TrainingRequest(data.Id, JsonSerializer.SerializeToElement(new { target = "bad" })));
        var model = (await api.WaitForTrainingAsync(run.Id)).ModelId;
        await api.PromoteAsync(new PromotionRequest(Column, model));
        var attributes = JsonSerializer.SerializeToElement(new Dictionary<string, string> { [Column] = Level });
        await api.DecideAsync([.. Enumerable.Range(0, 500).Select(i => new Application($"{Level}{i}", attributes))]);
        await Platform.Tests.Harness.Eventually.ReadAsync(() => api.DriftAsync(), drift => drift.Decisions == 500);

        await using var visitor = await site.VisitorAsync("admin", Role.Admin, "marked-up");
        string[] pages = ["", $"data/{data.Id}", $"models/{model}", $"models/{model}/bins", "drift",
            $"decision?id={Uri.EscapeDataString(Level)}0", "audit"];
        foreach (var page in pages)
        {
            var response = await visitor.Page.GotoAsync($"/portfolios/marked-up/{page}");
            Assert.Contains("default-src 'none'; script-src 'self'; style-src 'self';", response!.Headers["content-security-policy"]);
            await Expect(visitor.Main).ToContainTextAsync(Column);
            await Expect(visitor.Page.Locator("#made")).ToHaveCountAsync(0);
        }
    }

    private static Task<string> TokenAsync(Visitor visitor) => visitor.Page.Locator(".me [name=token]").InputValueAsync();

    private static async Task<int> PostAsync(Visitor visitor, string path, string token, string field, string value)
    {
        var requests = visitor.Page.APIRequest;
        return (await requests.PostAsync(
            path, new() { Form = requests.CreateFormData().Set("token", token).Set(field, value), MaxRedirects = 0 })).Status;
    }
}

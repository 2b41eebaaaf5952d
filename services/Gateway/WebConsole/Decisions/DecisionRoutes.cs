using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http.HttpResults;
using Scoreline.Contracts;
using Scoreline.Contracts.Decisions;
using Scoreline.Contracts.Trainings;
using Scoreline.Gateway.WebConsole.Registry;
using Scoreline.Gateway.WebConsole.Requests;
using Scoreline.Models.Inputs;

namespace Scoreline.Gateway.WebConsole.Decisions;

internal static class DecisionRoutes
{
    public static void Map(IEndpointRouteBuilder portfolio)
    {
        portfolio.MapPage<DecisionsPage>("/decisions");
        portfolio.MapPage<DecisionPage>("/decision");
        portfolio.MapPage<WhatIfPage>("/what-if");
        portfolio.MapPost("/models/{id}/what-if", WhatIfAsync);
        portfolio.MapPost("/decision/override", OverrideAsync);
        portfolio.MapPost("/decision/erase", async (string id, Visit visit) =>
        {
            await visit.Portfolio.EraseAsync(id, visit.Form.Reason, visit.Aborted);
            return new GoTo(visit.Links.Decision(id), "The applicant's attributes are erased.");
        });
    }

    /// <summary>The referred decisions that nobody has settled.</summary>
    public static string Queue(Links links) => Links.With(links.To("decisions"), ("view", "referred"));

    private static async Task<GoTo> OverrideAsync(string id, Visit visit)
    {
        var request = new OverrideRequest(visit.Form.Choice<Verdict>("decision"), visit.Form.Reason);
        var before = await visit.Portfolio.DecisionAsync(id, visit.Aborted);
        if (before.Override is { } other && other.At.ToUnixTimeMilliseconds() != visit.Form.Number("seen"))
        {
            throw new Hosting.Http.ConflictException($"{other.By} has just changed this decision. Reload the page to see how.");
        }

        await visit.Portfolio.OverrideAsync(id, request, visit.Aborted);
        var next = before is { Decision: Verdict.Refer, Override: null } ? Queue(visit.Links) : visit.Links.Decision(id);
        return new GoTo(next, $"The decision on {id} is now {ScorelineJson.Spell(request.Decision)}.");
    }

    // Attributes come in a POST and go back as markup, so that they are in no address, history or access log.
    private static async Task<RazorComponentResult<WhatIfResult>> WhatIfAsync(string id, Visit visit)
    {
        var (form, model, attributes) = (visit.Form, await ModelView.ReadAsync(visit, id), new JsonObject());
        foreach (var (i, name) in form.All("name").Index())
        {
            var input = model.File.Inputs.Concat(model.Policy.Inputs ?? [])
                .FirstOrDefault(one => NameComparer.Instance.Equals(one.Name, name));
            attributes[name] = ValueOf(form.Text($"value{i}"), input?.Type);
        }

        var request = new WhatIfRequest(
            JsonSerializer.SerializeToElement(attributes), form.All("changeable") is [_, ..] some ? some : null);
        return new(new { Of = await visit.Portfolio.WhatIfAsync(id, request, visit.Aborted), Before = form.Number("score") });
    }

    // A level such as "01" must stay text.
    private static JsonValue? ValueOf(string? text, InputType? type) =>
        type != InputType.Categorical && Fields.TryParseNumber(text, out var number) ? JsonValue.Create(number) : JsonValue.Create(text);
}

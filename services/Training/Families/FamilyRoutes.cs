using Microsoft.AspNetCore.Http.HttpResults;
using Scoreline.Contracts;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Trainings;
using Scoreline.Hosting.Access;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Publishing;
using Scoreline.Modeling.Challengers.External;
using Scoreline.Modeling.Challengers.Survival;
using Scoreline.Models.Scoring;
using Scoreline.Training.Registry;

namespace Scoreline.Training.Families;

/// <summary>What the file commands formula and horizons do, in a portfolio.</summary>
internal static class FamilyRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var group = routes.MapPortfolio("Models");
        group.MapPost("/formulas", AddFormulaAsync).Allow(Role.Modeller)
            .WithSummary("Add Altman's Z-score, or a linear model given by its coefficients.");
        group.MapPost("/models/{id}/horizons", HorizonsAsync).Allow(AccessRules.Staff)
            .WithSummary("An applicant's PD by each of several times, from a cox model.");
    }

    private static async Task<Created<ModelInfo>> AddFormulaAsync(
        string portfolio, FormulaRequest request, ModelRegistry registry, HttpContext http)
    {
        var model = ExternalModels.Build(Inputs.Parse(request.Recipe));
        var info = await registry.AddAsync(portfolio, model, http.Caller(), "entered as a formula");
        return TypedResults.Created(RegistryRoutes.Address(portfolio, info), info);
    }

    private static async Task<HorizonPds> HorizonsAsync(string portfolio, string id, HorizonsRequest request, ModelLibrary library)
    {
        if (request.At.Count is 0 or > Horizons.MaxCount)
        {
            throw new InputException($"'at' must list 1 to {Horizons.MaxCount} times.");
        }

        var (scorer, warnings) = (new Scorer((await library.ModelAsync(portfolio, id)).File), new List<string>());
        var pd = scorer.Assess(scorer.Read(request.Attributes, warnings), warnings, explain: false).Pd;
        return new HorizonPds([.. request.At.Select(time => new HorizonPd(time, Horizons.PdBy(scorer.Model, time)(pd)))], warnings);
    }
}

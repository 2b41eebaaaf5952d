using System.Text.Json;
using Scoreline.Contracts;
using Scoreline.Contracts.Datasets;
using Scoreline.Data.Reading;
using Scoreline.Data.Tables;
using Scoreline.Hosting.Artifacts;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Jobs;
using Scoreline.Hosting.Publishing;
using Scoreline.Modeling.Recipes;

namespace Scoreline.Binning.Analyses;

/// <summary>Answers within the request. Each analysis holds a whole data set in memory, so only one runs at a time.</summary>
internal sealed class AnalysisDesk(Catalog catalog, ArtifactStore artifacts) : IDisposable
{
    private readonly Turns turns = new("Binning", "analysis");

    public async Task<T> RunAsync<T>(string portfolio, AnalysisRequest request, Func<Table, Recipe, T> work, CancellationToken cancellation)
    {
        var dataset = await catalog.GetAsync(Shelves.Datasets, portfolio, StrictJson.RequireText(request.DatasetId, "datasetId"));
        if (dataset.Status == DatasetStatus.Rejected)
        {
            throw new InputException($"The data set was rejected. {dataset.Error}");
        }

        var text = request.Recipe is { ValueKind: JsonValueKind.String } yaml ? yaml.GetString() : request.Recipe?.GetRawText();
        var recipe = RecipeSections.Complete(text is null ? new Recipe() : RecipeReader.Parse(text), dataset);
        return await turns.TakeAsync(
            async () =>
            {
                await using var content = await artifacts.OpenAsync(dataset.Hash, cancellation);
                return await Turns.ComputeAsync(
                    () => work(TableReader.Read(content, dataset.Name, recipe.Read, null, cancellation).Table, recipe), cancellation);
            },
            cancellation);
    }

    public void Dispose() => turns.Dispose();
}

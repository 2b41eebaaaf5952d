using System.Globalization;
using System.Text.Json;
using Microsoft.Extensions.Caching.Memory;
using Scoreline.Contracts;
using Scoreline.Contracts.Portfolios;
using Scoreline.Hosting.Artifacts;
using Scoreline.Models.Files;
using Scoreline.Models.Policies;

namespace Scoreline.Hosting.Publishing;

/// <summary>Loads a portfolio's models and policies. Both are immutable, so the ones in use stay in memory.</summary>
public sealed class ModelLibrary(Catalog catalog, ArtifactStore artifacts) : IDisposable
{
    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = 2L * Model.MaxBytes });

    /// <exception cref="Http.NotFoundException">The portfolio has no such model.</exception>
    public async Task<Model> ModelAsync(string portfolio, string modelId) =>
        (await cache.GetOrCreateAsync((portfolio, modelId), async entry =>
        {
            var model = Model.Parse(await artifacts.ReadAsync((await catalog.GetAsync(Shelves.Models, portfolio, modelId)).Hash));
            (entry.Size, entry.SlidingExpiration) = (model.Json.Length, TimeSpan.FromHours(1));
            return model;
        }))!;

    public Task<PolicyVersion> PolicyVersionAsync(string portfolio, long version) =>
        catalog.GetAsync(Shelves.Policies, portfolio, version.ToString(CultureInfo.InvariantCulture));

    public async Task<Policy> PolicyAsync(string portfolio, long version) =>
        (await cache.GetOrCreateAsync((portfolio, version), async entry =>
        {
            (entry.Size, entry.SlidingExpiration) = (4096, TimeSpan.FromHours(1));
            return (await PolicyVersionAsync(portfolio, version)).Policy.Deserialize<Policy>(ScorelineJson.Options);
        }))!;

    /// <summary>The portfolio's live policy for its champion, and the model file's own for any other model.</summary>
    public async Task<Policy> PolicyForAsync(Portfolio portfolio, Model model) =>
        portfolio.Champion == model.Id && portfolio.PolicyVersion is { } version
            ? await PolicyAsync(portfolio.Name, version)
            : model.File.Policy;

    public void Dispose() => cache.Dispose();
}

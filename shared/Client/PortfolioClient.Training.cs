using System.Text.Json;
using Scoreline.Contracts;
using Scoreline.Contracts.Datasets;
using Scoreline.Contracts.Trainings;
using static Scoreline.Client.Transport;

namespace Scoreline.Client;

public sealed partial class PortfolioClient
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    /// <param name="options">The outcome column (<c>target</c>, <c>bad</c>) and reading options such as <c>sheet</c>.</param>
    public Task<DatasetInfo> UploadAsync(
        Stream file, string name, IReadOnlyDictionary<string, string>? options = null, CancellationToken cancellation = default) =>
        PostAsync<DatasetInfo>(FileUrl("datasets", name, options), file, cancellation);

    public Task<DatasetInfo> DatasetAsync(string id, CancellationToken cancellation = default) =>
        transport.GetAsync<DatasetInfo>($"{root}/datasets/{Escape(id)}", cancellation);

    public Task<Page<DatasetInfo>> DatasetsAsync(PageRequest page = default, CancellationToken cancellation = default) =>
        transport.GetAsync<Page<DatasetInfo>>(page.For($"{root}/datasets"), cancellation);

    /// <summary>The rows that break the rules, as CSV.</summary>
    public Task<byte[]> SetAsideAsync(string datasetId, CancellationToken cancellation = default) =>
        transport.GetBytesAsync($"{root}/datasets/{Escape(datasetId)}/set-aside", cancellation);

    public Task<DecisionDataset> DatasetFromDecisionsAsync(DecisionDatasetRequest request, CancellationToken cancellation = default) =>
        PostAsync<DecisionDataset>("decision-datasets", request, cancellation);

    /// <summary>Returns once the data set is ready or rejected.</summary>
    public Task<DatasetInfo> WaitForDatasetAsync(string id, CancellationToken cancellation = default) =>
        PollAsync(() => DatasetAsync(id, cancellation), dataset => dataset.Status != DatasetStatus.Validating, cancellation);

    /// <summary>The answer has the shape of <c>scoreline bin --json</c>.</summary>
    /// <param name="recipe">A recipe as a JSON object, or its YAML as a string.</param>
    public Task<JsonElement> BinAsync(string datasetId, JsonElement? recipe = null, CancellationToken cancellation = default) =>
        PostAsync<JsonElement>("bins", new { datasetId, recipe }, cancellation, repeatable: true);

    /// <summary>The answer has the shape of <c>scoreline analyse --json</c>.</summary>
    /// <param name="recipe">A recipe as a JSON object, or its YAML as a string.</param>
    public Task<JsonElement> AnalyseAsync(string datasetId, JsonElement? recipe = null, CancellationToken cancellation = default) =>
        PostAsync<JsonElement>("analyses", new { datasetId, recipe }, cancellation, repeatable: true);

    /// <summary>The bins that this training would use, with nothing stored. They are as in <c>scoreline bin --json</c>.</summary>
    public Task<JsonElement> BinsAsync(TrainingRequest request, CancellationToken cancellation = default) =>
        PostAsync<JsonElement>("trainings/bins", request, cancellation, repeatable: true);

    public Task<TrainingRun> TrainAsync(TrainingRequest request, CancellationToken cancellation = default) =>
        PostAsync<TrainingRun>("trainings", request, cancellation);

    public Task<TrainingRun> TrainingAsync(string id, CancellationToken cancellation = default) =>
        transport.GetAsync<TrainingRun>($"{root}/trainings/{Escape(id)}", cancellation);

    public Task<Page<TrainingRun>> TrainingsAsync(PageRequest page = default, CancellationToken cancellation = default) =>
        transport.GetAsync<Page<TrainingRun>>(page.For($"{root}/trainings"), cancellation);

    /// <summary>Returns once the training has succeeded or failed.</summary>
    public Task<TrainingRun> WaitForTrainingAsync(string id, CancellationToken cancellation = default) =>
        PollAsync(() => TrainingAsync(id, cancellation), run => run.FinishedAt is not null, cancellation);

    private static string FileUrl(string path, string name, IReadOnlyDictionary<string, string>? options) =>
        Url(path, [("name", name), .. options?.Select(option => (option.Key, (object?)option.Value)) ?? []]);

    private static async Task<T> PollAsync<T>(Func<Task<T>> read, Func<T, bool> done, CancellationToken cancellation)
    {
        var value = await read().ConfigureAwait(false);
        while (!done(value))
        {
            await Task.Delay(PollInterval, cancellation).ConfigureAwait(false);
            value = await read().ConfigureAwait(false);
        }

        return value;
    }
}

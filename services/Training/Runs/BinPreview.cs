using Scoreline.Contracts.Trainings;
using Scoreline.Hosting.Artifacts;
using Scoreline.Hosting.Jobs;
using Scoreline.Hosting.Publishing;
using Scoreline.Modeling.Binning;
using Scoreline.Modeling.Training;

namespace Scoreline.Training.Runs;

/// <summary>The bins that a training would use, found within the request.</summary>
internal sealed class BinPreview(Catalog catalog, ArtifactStore artifacts) : IDisposable
{
    private readonly Turns turns = new("Training", "preview");

    public async Task<BinningResult> BinAsync(string portfolio, TrainingRequest request, CancellationToken cancellation)
    {
        var (order, _) = await Inputs.ResolveAsync(catalog, portfolio, trainingId: "", request);
        return await turns.TakeAsync(FindAsync, cancellation);

        async Task<BinningResult> FindAsync()
        {
            var input = await RequestedInput.ReadAsync(order, artifacts.OpenAsync, cancellation);
            return await Turns.ComputeAsync(() => Workbench.Bin(input, cancellation), cancellation);
        }
    }

    public void Dispose() => turns.Dispose();
}

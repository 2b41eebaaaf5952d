using Scoreline.Contracts.Trainings;
using Spectre.Console.Cli;

namespace Scoreline.Cli.Remote;

internal static class BinningCommands
{
    public static void Register(IConfigurator<CommandSettings> branch)
    {
        branch.Call(
            "portfolio bin loans DATASET --target bad",
            "Bin a whole data set, as 'bin' does a file.",
            (RecipeSettings s, CancellationToken c) => s.Api().BinAsync(s.Id, s.Recipe(), c));
        branch.Call(
            "portfolio analyse loans DATASET --target bad",
            "Analyse each characteristic of a data set, as 'analyse' does a file.",
            (RecipeSettings s, CancellationToken c) => s.Api().AnalyseAsync(s.Id, s.Recipe(), c));
        branch.Call(
            "portfolio training-bins loans DATASET --recipe recipe.yaml",
            "Show the bins that a training would make from its training rows, without training.",
            (TrainingSettings s, CancellationToken c) => s.Api().BinsAsync(new TrainingRequest(s.Id, s.Recipe(), s.Rejects), c));
    }
}

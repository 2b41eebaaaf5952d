using System.Runtime.CompilerServices;
using Scoreline.Contracts;
using Scoreline.Modeling.Binning;
using Scoreline.Modeling.Challengers;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Preparation;
using Scoreline.Modeling.Recipes;
using Scoreline.Modeling.Regression;

namespace Scoreline.Modeling.Training;

/// <summary>What training is doing, and roughly how much of it is done, from 0 to 1.</summary>
public sealed record TrainingProgress(string Stage, double Fraction);

/// <summary>The path from data to a model. The file commands and the services both take it, so they give the same model.</summary>
public static class Workbench
{
    /// <summary>Checks what can be checked without the data.</summary>
    /// <exception cref="InputException">The recipe cannot be trained.</exception>
    public static void Check(Recipe recipe)
    {
        Families.Named(recipe.Family);
        if (ChallengerFamilies.Lack(recipe) is { } lack)
        {
            throw new InputException(lack);
        }

        Policies.PolicyBuilder.Check(recipe);
        RegressionFamily.Check(recipe);
        recipe.Sampling?.Check(recipe.Holdout);
        recipe.Selection?.Check(recipe);
        recipe.Segments?.Check(recipe);
        recipe.Rejects?.Check();
        Predictors.RefuseProtected(recipe.Regression?.Interactions?.SelectMany(columns => columns) ?? [], recipe);
        Predictors.RefuseProtected(recipe.Rejects?.Instruments.Append(recipe.Rejects.Category).OfType<string>() ?? [], recipe);
    }

    /// <summary>Bins the training rows: the first half of training.</summary>
    /// <exception cref="InputException">The data and the recipe do not fit.</exception>
    public static BinningResult Bin(TrainingInput input, CancellationToken cancellation = default) =>
        Start(input, null, cancellation).Bin();

    /// <param name="bins">What <see cref="Bin"/> gave for the same input, to save binning again.</param>
    /// <param name="progress">Called on the training thread as each stage begins.</param>
    /// <exception cref="InputException">The data and the recipe do not give a sound model.</exception>
    public static TrainingResult Train(
        TrainingInput input, BinningResult? bins = null, Action<TrainingProgress>? progress = null,
        CancellationToken cancellation = default) =>
        Start(input, progress, cancellation).Train(bins);

    /// <summary>Trains on data that nobody else holds, so that its memory can be used again once the rows have been split.</summary>
    /// <exception cref="InputException">The data and the recipe do not give a sound model.</exception>
    public static TrainingResult ReadAndTrain(Func<TrainingInput> read, Action<TrainingProgress>? progress, CancellationToken cancellation)
    {
        var run = ReadAndStart();
        GC.Collect();
        return run.Train(null);

        [MethodImpl(MethodImplOptions.NoInlining)]
        TrainingRun ReadAndStart() => Start(read(), progress, cancellation);
    }

    private static TrainingRun Start(TrainingInput input, Action<TrainingProgress>? progress, CancellationToken cancellation)
    {
        var recipe = input.Rejects is null ? input.Recipe : input.Recipe with { Rejects = input.Recipe.Rejects ?? new() };
        Check(recipe);
        cancellation.ThrowIfCancellationRequested();
        return new TrainingRun(input with { Recipe = recipe }, TrainingRows.Of(input, recipe), progress, cancellation);
    }
}

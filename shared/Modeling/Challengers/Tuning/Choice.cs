using Scoreline.Contracts;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Files;

namespace Scoreline.Modeling.Challengers.Tuning;

/// <summary>The candidate setting with the least log loss on held-out folds, once calibrated. The first wins a tie.</summary>
/// <param name="Index">The winner's held-out index for each training row.</param>
internal sealed record Choice(int Best, double[] Losses, double[] Index)
{
    /// <param name="predictions">For each fold and each candidate, an index of the fold's test rows that rises with risk.</param>
    public static Choice Among(FitContext context, Fold[] folds, double[][][] predictions)
    {
        double[] Held(int candidate) => Fold.Gather(folds, predictions.Select(fold => fold[candidate]));
        int[] candidates = [.. Enumerable.Range(0, predictions[0].Length)];
        var losses = InParallel.Map(candidates, k => OutputCalibration.Line(context, Held(k)).Loss, context.Cancellation);
        var best = Array.FindIndex(losses, loss => loss <= losses.Min() + 1e-9);
        return new Choice(best, losses, Held(best));
    }

    /// <param name="predict">Fits the first cases, and gives each candidate's index of the second.</param>
    public static Choice Among(
        FitContext context, Func<FitContext, Design> encode, int candidates, Func<Cases, Cases, IEnumerable<double[]>> predict)
    {
        var folds = Fold.Of(context);
        return Among(context, folds, InParallel.Map(folds, Predict, context.Cancellation));

        double[][] Predict(Fold fold) => Cases.Of(context, encode, fold) is var (train, test) && train.Width > 0
            ? [.. predict(train, test)]
            : [.. Enumerable.Repeat(new double[fold.Test.Length], candidates)];
    }

    /// <exception cref="InputException">The design has no terms.</exception>
    public static Design Usable(Design design) => design.Factors.Count > 0 ? design : throw NoSignal();

    public static InputException NoSignal() => new("No characteristic tells goods from bads in the training rows. Add columns or rows.");

    /// <summary>The candidates and their losses, when there was more than one.</summary>
    public FamilyFinding? Describe(string setting, IEnumerable<string> labels) => Losses.Length == 1 ? null : new(
        "tuning",
        $"{setting} chosen on held-out folds: {labels.ElementAt(Best)}",
        [setting, "Log loss"],
        [.. labels.Zip(Losses, (label, loss) => Findings.Row(label, loss))]);
}

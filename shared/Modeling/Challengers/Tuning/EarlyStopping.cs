using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Regression;
using Scoreline.Models.Files;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Challengers.Tuning;

/// <summary>The number of steps after which the folds, trained side by side, had their least held-out log loss.</summary>
/// <param name="Index">The held-out log-odds of bad at that step.</param>
internal sealed record EarlyStopping(int Steps, double[] Index, IReadOnlyList<double> Losses)
{
    private const int MaxPointsShown = 20;

    /// <param name="learners">For each fold: takes one more step, and gives the log-odds of bad of the fold's test rows.</param>
    public static EarlyStopping Run(FitContext context, Fold[] folds, Func<double[]>[] learners, int maxSteps, int patience)
    {
        var (sample, losses) = (context.Sample, new List<double>());
        var total = folds.Sum(fold => fold.Test.Sum(row => sample.Weights[row]));
        (int Steps, double Loss, double[][] Indices) best = (0, double.PositiveInfinity, []);
        for (var step = 1; step <= maxSteps && step - best.Steps <= patience; step++)
        {
            var indices = InParallel.Map(learners, learner => learner(), context.Cancellation);
            losses.Add(folds.Zip(indices, Loss).Sum() / total);
            best = losses[^1] < best.Loss - 1e-6 ? (step, losses[^1], indices) : best;
        }

        return new EarlyStopping(best.Steps, Fold.Gather(folds, best.Indices), losses);

        double Loss(Fold fold, double[] index) =>
            fold.Test.Select((row, i) => sample.Weights[row] * RowLoss.At(Link.Logit, index[i], sample.Bad[row] ? 1 : 0).Deviance / 2)
                .Sum();
    }

    public FamilyFinding Describe(string unit, Func<int, int> unitsAfter) => new(
        "early-stopping",
        $"{unit} chosen on held-out folds: {Findings.Text(unitsAfter(Steps))}",
        [unit, "Log loss"],
        [
            .. Enumerable.Range(1, Losses.Count).Where(step => step == Steps || (step - 1) % ((Losses.Count / MaxPointsShown) + 1) == 0)
                .Select(step => Findings.Row(Findings.Text(unitsAfter(step)), Losses[step - 1])),
        ])
    {
        Curves = true,
    };
}

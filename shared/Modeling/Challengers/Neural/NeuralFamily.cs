using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Fitting;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Challengers.Neural;

/// <summary>A small network, trained on all the rows for as long as helped on held-out folds.</summary>
internal static class NeuralFamily
{
    public static FittedModel Fit(FitContext context)
    {
        var (options, seed) = (context.Recipe.Neural ?? new(), context.Recipe.Seed);
        var encode = Cases.Scaled(options.Inputs);
        var (design, folds) = (Choice.Usable(encode(context)), Fold.Of(context));
        var learners = InParallel.Map(folds, Learner, context.Cancellation);
        var stop = EarlyStopping.Run(context, folds, learners, options.MaxEpochs, options.Patience);
        var training = new Adam(Cases.Of(design), options, seed);
        for (var epoch = 0; epoch < stop.Steps; epoch++)
        {
            training.Epoch(context.Cancellation);
        }

        var calibration = OutputCalibration.Curve(context, stop.Index);
        var layers = training.Averaged.ToLayers();
        var last = calibration.Applied([.. layers[^1].Biases, .. layers[^1].Weights]);
        var form = new NetworkForm { Factors = design.Factors, Layers = [.. layers[..^1], new NetworkLayer(last[..1], last[1..])] };
        return calibration.Finish(FormModel.Of(context, form, design.Factors.Select(factor => factor.Characteristic)))
            .Warn(stop.Steps == options.MaxEpochs, "The network was still improving at its last epoch. Raise neural.maxEpochs.")
            .With(stop.Describe("Epochs", epochs => epochs));

        Func<double[]> Learner(Fold fold)
        {
            var (train, test) = Cases.Of(context, encode, fold);
            var learner = new Adam(train, options, seed);
            return () =>
            {
                learner.Epoch(context.Cancellation);
                return [.. test.Bad.Select((_, row) => learner.Averaged.Forward(test, row))];
            };
        }
    }
}

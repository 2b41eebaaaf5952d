using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Regression;

namespace Scoreline.Modeling.Challengers.Distances;

/// <summary>A support vector machine with a radial kernel, and with goods and bads weighing the same in total.</summary>
internal static class KernelSvmFamily
{
    public static FittedModel Fit(FitContext context)
    {
        var (options, cancellation) = (context.Recipe.KernelSvm ?? new(), context.Cancellation);
        var encode = StoredRows.Encoding(options.Inputs);
        var design = StoredRows.Checked(encode(context));
        var stored = StoredRows.Draw(Cases.Of(design), options.MaxRows, context.Recipe.Seed);
        var variance = design.Columns.Sum(column => Math.Pow(column.Measure(context.Sample.Weights).Deviation, 2));
        double[] gammas = options.Gamma is { } gamma ? [gamma] : [Findings.Rounded(0.1 / variance, 2), Findings.Rounded(0.5 / variance, 2)];
        double[] costs = options.Cost is { } cost ? [cost] : [0.1, 0.5, 2.5];
        (double Gamma, double Cost)[] settings = [.. gammas.SelectMany(_ => costs, (g, c) => (g, c))];
        var choice = Choice.Among(context, encode, settings.Length, (train, test) =>
        {
            var drawn = StoredRows.Draw(train, options.MaxRows, context.Recipe.Seed);
            return gammas.SelectMany(g => Margins(drawn, test, g, costs, cancellation));
        });
        var (best, calibration) = (settings[choice.Best], OutputCalibration.Curve(context, choice.Index));
        var machine = DualSolver.Solve(stored, DualSolver.Gram(stored, best.Gamma, cancellation), best.Cost, cancellation);
        var form = StoredRows.Form(design, stored, machine.Weights, calibration.Applied([machine.Bias, 1])) with { Gamma = best.Gamma };
        return calibration.Finish(FormModel.Of(context, form, design.Factors.Select(factor => factor.Characteristic)))
            .Disclose(form, stored.Count, context.Sample.Count)
            .With(
                Findings.Figures(
                    "margin", "The margin", ("Gamma", best.Gamma), ("Cost", best.Cost), ("Support vectors", form.Weights.Count)),
                choice.Describe("Gamma and cost", settings.Select(s => $"{Findings.Text(s.Gamma)} and {Findings.Text(s.Cost)}")));
    }

    private static double[][] Margins(Cases train, Cases test, double gamma, double[] costs, CancellationToken cancellation)
    {
        var gram = DualSolver.Gram(train, gamma, cancellation);
        var machines = Array.ConvertAll(costs, cost => DualSolver.Solve(train, gram, cost, cancellation));
        var (margins, kernel) = (Array.ConvertAll(costs, _ => new double[test.Count]), new double[train.Count]);
        for (var row = 0; row < test.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            StoredRows.Distances(train, test, row, kernel);
            foreach (ref var distance in kernel.AsSpan())
            {
                distance = Math.Exp(-gamma * distance);
            }

            for (var k = 0; k < costs.Length; k++)
            {
                margins[k][row] = machines[k].Bias + Kernels.Dot(machines[k].Weights, kernel, kernel.Length);
            }
        }

        return margins;
    }
}

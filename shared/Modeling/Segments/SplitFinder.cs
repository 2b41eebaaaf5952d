using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Regression;
using Scoreline.Modeling.Sampling;
using Scoreline.Models.Cards;
using Scoreline.Models.Forms;

namespace Scoreline.Modeling.Segments;

/// <summary>
/// Makes the nodes of a segment tree: regressions on the whole population's WoE, divided between the bins of a characteristic.
/// </summary>
internal sealed class SplitFinder
{
    private const double CheckShare = 0.3;
    private const int SplitsFitted = 3;

    private readonly FitContext context;
    private readonly SegmentOptions options;
    private readonly (Characteristic Characteristic, ushort[] Bins)[] inputs, splitters;
    private readonly double[] weights;
    private readonly bool[] keptBack;
    private readonly double leafCost;

    /// <param name="predictors">The characteristics in each node's regression.</param>
    public SplitFinder(FitContext context, IEnumerable<Characteristic> predictors, IEnumerable<Characteristic> splitters)
    {
        (this.context, options, weights) = (context, context.Recipe.Segments!, context.Sample.EffectiveWeights());
        inputs = [.. predictors.Select(c => (c, BinnedRows.Of(c, context.Sample.Table)))];
        this.splitters = [.. splitters.Select(c => (c, BinnedRows.Of(c, context.Sample.Table)))];
        keptBack = Strata.Draw(context.Sample.Bad, CheckShare, new Random(context.Recipe.Seed));

        // Another card must earn its keep: a fixed part against chance, and a part that grows with the rows against trifling gains.
        var rate = context.Sample.BadRate();
        leafCost = (4 + (0.002 * CheckShare * weights.Sum())) * (options.Tree == SegmentTreeKind.Regression ? rate * (1 - rate) : 1);
    }

    public SegmentNode Root() => Node([], Strata.Rows(weights.Length, _ => true));

    // Ranges keep their order. Levels go in order of risk, where a cut gives the best division by risk.
    private static IEnumerable<int[]> Sides(Characteristic c)
    {
        int[] ordinary = [.. Strata.Rows(c.Bins.Count, bin => c.Bins[bin].Kind is BinKind.Range or BinKind.Levels)
            .OrderBy(bin => c.Bins[bin].Kind == BinKind.Range ? bin : c.Bins[bin].Woe)];
        return Enumerable.Range(1, Math.Max(0, ordinary.Length - 1)).Select(count => ordinary[..count])
            .Concat(Enumerable.Range(ordinary.Length, c.Bins.Count - ordinary.Length).Select(bin => new[] { bin }));
    }

    private static double Gain(Expansion[] parts, double[] ridge)
    {
        var gradient = new double[ridge.Length];
        double[][] information = [.. ridge.Select((penalty, i) => (double[])[.. ridge.Select((_, j) => i == j ? penalty : 0)])];
        foreach (var part in parts)
        {
            Kernels.AddScaled(gradient, part.Gradient, 1);
            Array.ForEach(Strata.Rows(ridge.Length, _ => true), i => Kernels.AddScaled(information[i], part.Information[i], 1));
        }

        return new Cholesky(information).InverseForm(gradient);
    }

    private SegmentNode Node(string[] conditions, int[] rows)
    {
        var problem = Problem([.. rows.Where(row => !keptBack[row])], null);
        var fit = Glm.Fit(problem, new GlmOptions { Ridge = Estimate.WeakRidge(problem), Tolerance = 1e-4 }, context.Cancellation);
        var checkLoss = Expand(fit, [.. rows.Where(row => keptBack[row])]).Deviance + leafCost;
        return new SegmentNode(conditions, rows.Length, fit.Deviance, checkLoss, () =>
            splitters.SelectMany(splitter => Candidates(splitter.Characteristic, splitter.Bins, rows, fit))
                .OrderByDescending(candidate => candidate.Gain)
                .Take(SplitsFitted)
                .Select(candidate => new[]
                {
                    Node([.. conditions, candidate.When.Inside], [.. rows.Where(candidate.Holds)]),
                    Node([.. conditions, candidate.When.Outside], [.. rows.Where(row => !candidate.Holds(row))]),
                }));
    }

    // One pass gives each bin's gradient and information, and from those a score test ranks every split without fitting it.
    private IEnumerable<Candidate> Candidates(Characteristic c, ushort[] bins, int[] rows, GlmFit fit)
    {
        var byBin = rows.ToLookup(row => (int)bins[row]);
        var parts = byBin.Select(bin => (Bin: bin.Key, Rows: bin.Count(), Bads: bin.Count(row => context.Sample.Bad[row]),
            At: Expand(fit, [.. bin.Where(row => !keptBack[row])]))).ToArray();
        double[] ridge = [0, .. Estimate.WeakRidge(fit.Problem)];
        foreach (var side in Sides(c))
        {
            var halves = parts.ToLookup(part => side.Contains(part.Bin));
            if (halves.Count == 2 && halves.All(half =>
                half.Sum(part => part.Bads) >= options.MinBads && half.Sum(part => part.Rows - part.Bads) >= options.MinBads))
            {
                yield return new(
                    SegmentText.Of(c, side),
                    row => side.Contains(bins[row]),
                    halves.Sum(half => Gain([.. half.Select(part => part.At)], ridge)));
            }
        }
    }

    private Expansion Expand(GlmFit fit, int[] rows) =>
        Problem(rows, fit.Problem.Moments).Expand(fit.Problem.Centred(fit.Coefficients), context.Cancellation);

    private GlmProblem Problem(int[] rows, Moments[]? moments)
    {
        Regressor[] x =
        [
            .. inputs.Select(input => Regressor.Lookup(
                input.Characteristic.Name,
                Array.ConvertAll(rows, row => input.Bins[row]),
                [.. input.Characteristic.Bins.Select(bin => bin.Woe), 0])),
        ];
        var (y, w) = (Array.ConvertAll(rows, row => context.Sample.Bad[row] ? 1.0 : 0), Array.ConvertAll(rows, row => weights[row]));
        var link = options.Tree == SegmentTreeKind.Regression ? Link.Identity : Link.Logit;
        return moments is null ? GlmProblem.Of(x, y, w, link) : new GlmProblem(x, y, w, link, moments);
    }

    private sealed record Candidate((string Inside, string Outside) When, Func<int, bool> Holds, double Gain);
}

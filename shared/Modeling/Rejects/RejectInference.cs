using Scoreline.Modeling.Applying;
using Scoreline.Modeling.Binning;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Preparation;
using Scoreline.Modeling.Regression;
using Scoreline.Modeling.Sampling;
using Scoreline.Models.Cards;
using Scoreline.Models.Forms;
using Scoreline.Models.Scoring;

namespace Scoreline.Modeling.Rejects;

/// <summary>The model that reject inference gave, and what was inferred on the way.</summary>
internal sealed record Inferred(
    FittedModel Model, double? BadRate = null, int? Iterations = null, (double Value, double Error)? Correlation = null);

/// <summary>Develops a model again, with the rejects added to the loans or standing behind their weights.</summary>
/// <param name="loans">The accepted rows with all their bins.</param>
/// <param name="develop">Bins, selects and fits.</param>
internal sealed class RejectInference(FitContext loans, Sample rejects, Func<Sample, FittedModel> develop)
{
    private const int MaxIterations = 25;
    private const double SettledBadRate = 0.001;

    private readonly RejectOptions options = loans.Recipe.Rejects!;

    /// <param name="without">The model of the loans alone.</param>
    public Inferred Run(FittedModel without) => options.Method switch
    {
        RejectMethod.Augmentation => Augment(),
        RejectMethod.BivariateProbit => Bivariate(without),
        RejectMethod.IteratedFuzzy => Iterate(without),
        _ => Parcel(Pds(without)),
    };

    private double[] Pds(FittedModel model) =>
        ScoredTable.Of(new Scorer(model.ToFile(loans.Recipe.Family, Applicants().Table)), rejects.Table).Pds;

    private Sample Applicants() =>
        (loans.Sample with { Bad = new bool[loans.Sample.Count] }).Concat(rejects with { Bad = Array.ConvertAll(rejects.Bad, _ => true) });

    private Inferred Parcel(double[] pds)
    {
        var parcelled = Parcelling.Assign(rejects, pds, options, loans.Recipe.Seed);
        return new Inferred(develop(loans.Sample.Concat(parcelled)), parcelled.BadRate());
    }

    private Inferred Iterate(FittedModel without)
    {
        var inferred = Parcel(Pds(without));
        for (var iteration = 2; iteration <= MaxIterations; iteration++)
        {
            var before = inferred.BadRate!.Value;
            inferred = Parcel(Pds(inferred.Model)) with { Iterations = iteration };
            if (Math.Abs(inferred.BadRate!.Value - before) < SettledBadRate)
            {
                return inferred;
            }
        }

        var warning = $"The rejects' inferred bad rate had not settled after {MaxIterations} iterations.";
        return inferred with { Model = inferred.Model.Warn(warning) };
    }

    private Inferred Augment()
    {
        var applicants = Applicants();
        var (weighted, warning) = options.Category is { } category
            ? Augmentation.ByCategory(loans.Sample, applicants, category)
            : Augmentation.ByModel(loans.Sample, applicants, Acceptance(applicants, Link.Logit), loans.Cancellation);
        return new Inferred(develop(weighted).Warn(warning));
    }

    private Inferred Bivariate(FittedModel without)
    {
        var applicants = Applicants();
        applicants = applicants with { Weights = applicants.EffectiveWeights() };
        Characteristic[] chosen = [.. loans.Characteristics.IntersectBy(without.Characteristics.Select(c => c.Name), c => c.Name)];
        var outcome = GlmProblem.Of(
            RegressionFamily.MainEffects(loans with { Sample = applicants, Characteristics = chosen }).Columns,
            [.. loans.Sample.Bad.Select(bad => bad ? 1.0 : 0), .. new double[rejects.Count]],
            [.. applicants.Weights.Take(loans.Sample.Count), .. new double[rejects.Count]],
            Link.Probit);
        var (correlation, error, pds) = new BivariateProbit(outcome, Acceptance(applicants, Link.Probit), loans.Cancellation).Fit();
        var inferred = Parcel(pds[loans.Sample.Count..]);
        var warning = options.Instruments.Count > 0
            ? null
            : "With no rejects.instruments, only the normal curve's shape identifies the bivariate probit, so its correlation is fragile.";
        return inferred with { Model = inferred.Model.Warn(warning), Correlation = (correlation, error) };
    }

    // Acceptance has its own bins, since a cut-off may sit where the bad rate does not change.
    private GlmProblem Acceptance(Sample applicants, Link link)
    {
        string[] names = [.. loans.Characteristics.Select(c => c.Name), .. options.Instruments.Select(name => applicants.Table[name].Name)];
        var bins = Binner.Bin(applicants, names, loans.Recipe with { Binning = new BinningOptions() });
        var design = RegressionFamily.MainEffects(loans with { Sample = applicants, Characteristics = bins.Characteristics });
        return GlmProblem.Of(design.Columns, Array.ConvertAll(applicants.Bad, rejected => rejected ? 0.0 : 1), applicants.Weights, link);
    }
}

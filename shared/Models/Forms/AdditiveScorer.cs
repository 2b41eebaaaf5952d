using Scoreline.Contracts;
using Scoreline.Models.Files;
using Scoreline.Models.Inputs;

namespace Scoreline.Models.Forms;

/// <summary>Scores an additive form. The points lost add up to the distance from the score at the mean training index.</summary>
internal sealed class AdditiveScorer : FormScorer
{
    private const int MaxFactorsInTerm = 4;

    private readonly AdditiveForm form;
    private readonly ScoreScale scale;
    private readonly FactorReader factors;
    private readonly (double Coefficient, int[] Factors)[] terms;
    private readonly double[] meanShares;
    private readonly double meanIndex;

    public AdditiveScorer(AdditiveForm form, ModelFile model, InputSchema schema)
    {
        (this.form, scale, factors) = (form, model.Scale, new FactorReader(form.Factors, model.Characteristics, schema));
        var byName = form.Factors.Index().ToLookup(pair => pair.Item.Name, pair => pair.Index);
        terms = [.. form.Terms.Select(term => term?.Factors.Count is > 0 and <= MaxFactorsInTerm
            ? (term.Coefficient, term.Factors.Select(IndexOf).ToArray())
            : throw new InputException($"A term must have from 1 to {MaxFactorsInTerm} factors."))];
        (meanShares, meanIndex) = (new double[model.Characteristics.Count], form.Intercept);
        foreach (var (term, (coefficient, members)) in form.Terms.Zip(terms))
        {
            var atMeans = members.Aggregate(1.0, (product, factor) => product * factors.Means[factor]);
            meanIndex += coefficient * (term.Mean ?? atMeans);
            Array.ForEach(members, f => meanShares[factors.Owners[f]] += coefficient * ((term.Mean ?? atMeans) - atMeans) / members.Length);
        }

        int IndexOf(string name) => byName[name].ToArray() is [var index]
            ? index
            : throw new InputException($"The model must define factor '{name}' exactly once.");
    }

    public override double Points(ReadOnlySpan<double> row)
    {
        var values = factors.Count <= MaxOnStack ? stackalloc double[factors.Count] : new double[factors.Count];
        factors.Read(row, values);
        return PointsAt(Index(values));
    }

    public override double Explain(ReadOnlySpan<double> row, Span<double> pointsLost)
    {
        var values = factors.Count <= MaxOnStack ? stackalloc double[factors.Count] : new double[factors.Count];
        factors.Read(row, values);
        pointsLost.Clear();
        foreach (var (coefficient, members) in terms)
        {
            Share(coefficient, members, values, pointsLost);
        }

        // The link bends the index, so shares of it become points along the chord from the mean.
        var index = Index(values);
        var other = Math.Abs(index - meanIndex) > 1e-6 ? index : meanIndex + 1e-6;
        var pointsPerUnit = (PointsAt(meanIndex) - PointsAt(other)) / (other - meanIndex);
        for (var i = 0; i < meanShares.Length; i++)
        {
            pointsLost[i] = (pointsLost[i] - meanShares[i]) * pointsPerUnit;
        }

        return PointsAt(index);
    }

    private double PointsAt(double index) => scale.ScoreAt(form.Link.LogOddsOfGood(index));

    private double Index(ReadOnlySpan<double> values)
    {
        var index = form.Intercept;
        foreach (var (coefficient, members) in terms)
        {
            var product = coefficient;
            foreach (var factor in members)
            {
                product *= values[factor];
            }

            index += product;
        }

        return index;
    }

    // Factors leave their means one at a time, first to last and last to first. For a pair, the average is the Shapley value.
    private void Share(double coefficient, int[] members, ReadOnlySpan<double> values, Span<double> shares)
    {
        for (var i = 0; i < members.Length; i++)
        {
            double forward = 1, backward = 1;
            for (var j = 0; j < members.Length; j++)
            {
                var (value, mean) = (values[members[j]], factors.Means[members[j]]);
                forward *= j < i ? value : j > i ? mean : value - mean;
                backward *= j > i ? value : j < i ? mean : value - mean;
            }

            shares[factors.Owners[members[i]]] += coefficient * (forward + backward) / 2;
        }
    }
}

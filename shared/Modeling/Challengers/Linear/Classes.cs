using Scoreline.Contracts;
using Scoreline.Modeling.Challengers.Tuning;
using Scoreline.Modeling.Regression;

namespace Scoreline.Modeling.Challengers.Linear;

/// <summary>The two clouds of rows that discriminant analysis tells apart.</summary>
internal sealed record Classes(Scatter Bads, Scatter Goods)
{
    public double[] Gap => [.. Bads.Mean.Zip(Goods.Mean, (bad, good) => bad - good)];

    public double LogOdds => Math.Log(Bads.Weight / Goods.Weight);

    public static Classes Of(Cases cases, CancellationToken cancellation)
    {
        return new Classes(Class(true), Class(false));

        Scatter Class(bool bad) =>
            Scatter.Of(cases.Regressors, [.. cases.Weights.Select((w, row) => cases.Bad[row] == bad ? w : 0)], cancellation);
    }

    /// <exception cref="InputException">A term is one value for every good and another for every bad.</exception>
    public Classes Overlapping(Cases cases)
    {
        foreach (var (j, gap) in Gap.Index())
        {
            if (Bads.Products[j][j] + Goods.Products[j][j] < 1e-12 * gap * gap)
            {
                throw new InputException($"Complete separation: '{cases.Names[j]}' divides goods from bads exactly. "
                    + "Exclude the column that gives the outcome away.");
            }
        }

        return this;
    }

    public double[][] Pooled(double shrinkage) => Covariance(Bads, 1, shrinkage);

    /// <summary>Friedman's blend of a class's covariance with the common one, with the off-diagonal then shrunk.</summary>
    public double[][] Covariance(Scatter own, double pooling, double shrinkage) =>
    [
        .. own.Products.Select((row, i) => row.Select((product, j) => (i == j ? 1 : 1 - shrinkage) * double.Lerp(
            product / Math.Max(1, own.Weight - 1),
            (Bads.Products[i][j] + Goods.Products[i][j]) / (Bads.Weight + Goods.Weight - 2),
            pooling)).ToArray()),
    ];

    /// <summary>How much a prior adds to the log-odds of bad.</summary>
    public double ShiftTo(double? badPrior) => badPrior is { } prior ? Math.Log(prior / (1 - prior)) - LogOdds : 0;

    public double Mahalanobis() => Math.Sqrt(new Cholesky(Pooled(0)).InverseForm(Gap));
}

namespace Scoreline.Modeling.Regression;

/// <summary>
/// Factors a symmetric matrix in column order, leaving out each column that the earlier ones explain. Library factorisations
/// throw there instead, and cannot say which column it was.
/// </summary>
internal sealed class Cholesky
{
    private readonly double[][] lower;

    /// <param name="matrix">Only its lower triangle is read.</param>
    /// <param name="skip">Columns to leave out whatever they hold.</param>
    /// <param name="tolerance">A column is left out when less than this share of its diagonal is unexplained.</param>
    public Cholesky(double[][] matrix, bool[]? skip = null, double tolerance = 1e-10)
    {
        (lower, LeftOut) = (new double[matrix.Length][], new bool[matrix.Length]);
        for (var i = 0; i < matrix.Length; i++)
        {
            var row = lower[i] = new double[i + 1];
            if (skip?[i] != true)
            {
                matrix[i].AsSpan(0, i).CopyTo(row);
                Forward(row.AsSpan(0, i));
                var pivot = matrix[i][i] - Kernels.Dot(row, row, i);
                row[i] = pivot > tolerance * matrix[i][i] ? Math.Sqrt(pivot) : 0;
            }

            LeftOut[i] = row[i] == 0;
        }
    }

    public bool[] LeftOut { get; }

    /// <summary>Solves the system, with zero for the columns left out.</summary>
    public double[] Solve(ReadOnlySpan<double> right)
    {
        var x = right.ToArray();
        Forward(x);
        for (var i = x.Length - 1; i >= 0; i--)
        {
            if (!LeftOut[i])
            {
                x[i] /= lower[i][i];
                Kernels.AddScaled(x.AsSpan(0, i), lower[i].AsSpan(0, i), -x[i]);
            }
        }

        return x;
    }

    /// <summary>v' M⁻¹ v.</summary>
    public double InverseForm(ReadOnlySpan<double> vector)
    {
        var x = vector.ToArray();
        Forward(x);
        return Kernels.Dot(x, x, x.Length);
    }

    public double[][] Inverse() => [.. lower.Select((_, j) => Solve([.. lower.Select((_, i) => i == j ? 1.0 : 0)]))];

    private void Forward(Span<double> x)
    {
        for (var i = 0; i < x.Length; i++)
        {
            x[i] = LeftOut[i] ? 0 : (x[i] - Kernels.Dot(lower[i], x, i)) / lower[i][i];
        }
    }
}

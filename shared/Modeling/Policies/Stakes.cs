using Scoreline.Contracts;
using Scoreline.Modeling.Preparation;
using Scoreline.Models.Policies;

namespace Scoreline.Modeling.Policies;

/// <summary>What each row would lose if bad, and gain if good.</summary>
internal sealed record Stakes(Sample Sample, double[] Losses, double[] Gains)
{
    public double MeanLoss => Mean(Sample, Losses);

    public double MeanGain => Mean(Sample, Gains);

    /// <exception cref="InputException">A column is absent, is empty or holds what is not a sum of money.</exception>
    public static Stakes Of(Sample sample, Amount loss, Amount gain, List<string> warnings)
    {
        var losses = Values(sample, loss, "loss", warnings);
        return Array.Exists(losses, value => value < 0)
            ? throw new InputException($"The loss, {loss}, is negative in some rows. Give what a default costs as a positive sum.")
            : new Stakes(sample, losses, Values(sample, gain, "gain", warnings));
    }

    public double[] Realised() => [.. Sample.Bad.Select((bad, row) => bad ? Losses[row] : Gains[row])];

    /// <summary>Accepts where expected gain exceeds expected loss.</summary>
    public RuleOutcome Decide(double[] pds)
    {
        double accepted = 0, bads = 0, profit = 0;
        for (var row = 0; row < pds.Length; row++)
        {
            var weight = (1 - pds[row]) * Gains[row] > pds[row] * Losses[row] ? Sample.Weights[row] : 0;
            accepted += weight;
            bads += Sample.Bad[row] ? weight : 0;
            profit += weight * (Sample.Bad[row] ? -Losses[row] : Gains[row]);
        }

        var total = Sample.Weights.Sum();
        return new RuleOutcome(accepted / total, accepted > 0 ? bads / accepted : null, profit / total);
    }

    private static double[] Values(Sample sample, Amount amount, string what, List<string> warnings)
    {
        var values = Enumerable.Repeat(amount.Value, sample.Count).ToArray();
        foreach (var column in (amount.Times ?? []).Select(sample.Table.Numbers))
        {
            values = [.. values.Zip(column, (value, factor) => value * factor)];
        }

        var (blanks, mean) = (values.Count(double.IsNaN), Mean(sample, values));
        if (blanks == values.Length || Array.Exists(values, value => Math.Abs(value) > Amount.MaxValue))
        {
            throw new InputException($"The {what}, {amount}, is blank in every row or too large in one.");
        }

        if (blanks > 0)
        {
            warnings.Add(FormattableString.Invariant($"Rows given the mean {what} for having none: {blanks:N0}."));
        }

        return Array.ConvertAll(values, value => double.IsNaN(value) ? mean : value);
    }

    private static double Mean(Sample sample, double[] values)
    {
        var known = values.Zip(sample.Weights).Where(pair => !double.IsNaN(pair.First));
        return known.Sum(pair => pair.First * pair.Second) / known.Sum(pair => pair.Second);
    }
}

using Scoreline.Contracts;
using Scoreline.Data.Tables;
using Scoreline.Modeling.Fitting;
using Scoreline.Modeling.Preparation;
using Scoreline.Modeling.Recipes;
using Scoreline.Models.Cards;
using Scoreline.Models.Files;

namespace Scoreline.Modeling.Binning;

internal static class Binner
{
    /// <summary>Bins each predictor by itself. One that no cut divides is kept, with a single bin; an unusable one is dropped.</summary>
    /// <exception cref="InputException">A column's settings do not suit its data.</exception>
    public static BinningResult Bin(
        Sample sample, IReadOnlyList<string> predictors, Recipe recipe, CancellationToken cancellation = default)
    {
        var population = Population.Of(sample);
        var results = InParallel.Map(predictors, name => Bin(sample.Table[name], sample, population, recipe), cancellation);
        return new BinningResult(
            [.. results.SelectMany(result => result.Characteristics)], [.. results.SelectMany(result => result.Dropped)])
        {
            Warnings = [.. results.SelectMany(result => result.Warnings)],
        };
    }

    /// <exception cref="InputException">The recipe has bins or a reason for a column that the data lacks.</exception>
    public static void CheckColumns(Table table, Recipe recipe)
    {
        foreach (var (section, names) in new[] { ("binning", recipe.Binning.Columns?.Keys), ("reasons", recipe.Reasons.Columns?.Keys) })
        {
            if (names?.FirstOrDefault(name => table.Find(name) is null) is { } absent)
            {
                var hint = Suggestions.DidYouMean(absent, table.Columns.Select(column => column.Name));
                throw new InputException($"The recipe's {section}.columns names '{absent}', and the data has no such column.{hint}");
            }
        }
    }

    /// <summary>The same bins with the counts, WoE and IV of another sample. Rows of an unseen level are in no bin.</summary>
    public static Characteristic Recount(Characteristic characteristic, Sample sample)
    {
        var (rows, tallies) = (BinnedRows.Of(characteristic, sample.Table), new Tally[characteristic.Bins.Count + 1]);
        for (var row = 0; row < rows.Length; row++)
        {
            tallies[rows[row]] += sample.Bad[row] ? new Tally(0, sample.Weights[row]) : new Tally(sample.Weights[row], 0);
        }

        return Population.Of(sample)
            .Weigh(characteristic with { Bins = [.. characteristic.Bins.Select((bin, i) => tallies[i].Into(bin))] });
    }

    private static BinningResult Bin(Column column, Sample sample, Population population, Recipe recipe)
    {
        if (WhyUnusable(column) is { } reason)
        {
            return new BinningResult([], [new DroppedColumn(column.Name, reason)]);
        }

        var binner = new ColumnBinner(column.Name, new BinRules(column.Name, recipe), sample, population);
        var characteristic = column is NumericColumn numeric ? binner.Bin(numeric) : binner.Bin((CategoricalColumn)column);
        return new BinningResult([characteristic], [])
        {
            Warnings = Leaks.Warning(characteristic, population) is { } leak ? [.. binner.Warnings, leak] : binner.Warnings,
        };
    }

    private static string? WhyUnusable(Column column) => column switch
    {
        NumericColumn { Values: var values } when Array.Exists(values, value => !value.Equals(values[0])) => null,
        CategoricalColumn { Codes: var codes } when codes.AsSpan().ContainsAnyExcept(codes[0]) => null,
        DateColumn => "it holds dates, which do not recur in new applications",
        _ => column.IsMissing(0) ? "every value is missing" : "it has the same value in every row",
    };
}

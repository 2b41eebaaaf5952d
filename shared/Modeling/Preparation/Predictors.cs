using Scoreline.Contracts;
using Scoreline.Data.Profiling;
using Scoreline.Data.Tables;
using Scoreline.Modeling.Recipes;
using Scoreline.Models.Files;

namespace Scoreline.Modeling.Preparation;

/// <summary>The columns that may enter a model, and why the others may not.</summary>
internal sealed record Predictors(IReadOnlyList<string> Names, IReadOnlyList<DroppedColumn> Dropped)
{
    private const string IsFreeText = "free text";

    /// <summary>Columns that not even a remedy may read: protected, excluded and reserved ones, and the outcome's.</summary>
    public IReadOnlySet<string> Barred { get; init; } = new HashSet<string>();

    /// <summary>Free-text columns, which may still give a presence flag.</summary>
    public IReadOnlyList<string> FreeText { get; init; } = [];

    /// <param name="reserved">Columns that another step uses, such as a date to split on, each with the reason.</param>
    /// <exception cref="InputException">The recipe names a column that the table lacks, or asks for one that it protects.</exception>
    public static Predictors Choose(Table table, Recipe recipe, IEnumerable<DroppedColumn> reserved)
    {
        RefuseProtected(recipe.Columns ?? [], recipe);
        var barred = (recipe.Protected ?? []).Select(name => new DroppedColumn(name, "protected"))
            .Concat(reserved)
            .Concat(recipe.Exclude.Select(name => new DroppedColumn(name, "excluded by the recipe")))
            .Select(column => column with { Name = table[column.Name].Name })
            .DistinctBy(column => column.Name)
            .ToArray();
        var closed = Labeller.ColumnsOf(recipe).Concat(barred.Select(column => column.Name)).ToHashSet(NameComparer.Instance);
        var candidates = (recipe.Columns?.Select(name => table[name]).Distinct() ?? table.Columns)
            .Where(column => !closed.Contains(column.Name))
            .AsParallel().AsOrdered().Select(column => (column.Name, Flaw: Flaw(column, asked: recipe.Columns is not null))).ToArray();
        var flawed = candidates.Where(column => column.Flaw is not null).Select(column => new DroppedColumn(column.Name, column.Flaw!));
        return new Predictors([.. candidates.Where(column => column.Flaw is null).Select(column => column.Name)], [.. barred, .. flawed])
        {
            Barred = closed,
            FreeText = [.. candidates.Where(column => column.Flaw == IsFreeText).Select(column => column.Name)],
        };
    }

    /// <exception cref="InputException">One of the columns is protected.</exception>
    public static void RefuseProtected(IEnumerable<string> columns, Recipe recipe)
    {
        if (columns.Intersect(recipe.Protected ?? [], NameComparer.Instance).FirstOrDefault() is { } name)
        {
            throw new InputException(
                $"Column '{name}' is protected, so no part of a model may read it. Take it out of the rest of the recipe.");
        }
    }

    private static string? Flaw(Column column, bool asked) =>
        column.Type == ColumnType.Date ? "a date"
        : ColumnTraits.IsConstant(column) ? (column.Length > 0 && !column.IsMissing(0) ? "constant" : "always missing")
        : asked ? null
        : NameComparer.Instance.Equals(column.Name, "true_pd") ? "the simulated true PD"
        : ColumnTraits.IsIdLike(column) ? "looks like an id"
        : column.Type == ColumnType.Text ? IsFreeText
        : null;
}

using System.Globalization;
using Scoreline.Contracts;
using Scoreline.Contracts.Outcomes;
using Scoreline.Data.Reading;
using Scoreline.Data.Tables;

namespace Scoreline.Ingestion.Outcomes;

/// <summary>Reads outcomes from a table whose columns are named like the JSON fields, in any case and spacing.</summary>
internal static class OutcomeFile
{
    /// <exception cref="InputException">A column is absent, or a cell cannot be read.</exception>
    public static Outcome[] Read(Stream content, string name, ReadOptions? options, CancellationToken cancellation)
    {
        // The names come first, so that ids can be read as they were written, which a guessed type would not do.
        string[] names;
        using (var file = TableFile.Open(content, name, options, cancellation))
        {
            names = [.. file.Names];
        }

        var (id, bad, observed, takenUp) = (Find("applicationid"), Find("bad"), Find("observedat"), Find("takenup"));
        if (id is null || (bad ?? takenUp) is null)
        {
            throw new InputException($"'{name}' needs a column applicationId, and a column bad or takenUp. It may also have observedAt.");
        }

        var types = names.ToDictionary(column => column, column => column == observed ? ColumnType.Date : ColumnType.Text);
        content.Position = 0;
        var table = TableReader.Read(content, name, (options ?? new ReadOptions()) with { Types = types }, null, cancellation).Table;
        var days = observed is null ? null : table.Dates(observed);
        return
        [
            .. Enumerable.Range(0, table.RowCount)
                .Select(row => new Outcome(
                    table[id].TextAt(row) ?? throw new InputException($"Row {row + 1} has no {id}. Nothing was recorded."),
                    Flag(table, bad, row),
                    days?[row] is { } day ? new DateTimeOffset(day, TimeOnly.MinValue, TimeSpan.Zero) : null,
                    Flag(table, takenUp, row)))
                .Where(outcome => outcome is not { Bad: null, TakenUp: null }),
        ];

        string? Find(string field) =>
            Array.Find(names, column => string.Concat(column.Where(char.IsLetter)).Equals(field, StringComparison.OrdinalIgnoreCase));
    }

    private static bool? Flag(Table table, string? column, int row)
    {
        var cell = column is null ? null : table[column].TextAt(row);
        return cell?.ToUpperInvariant() switch
        {
            null => null,
            "BAD" => true,
            "GOOD" => false,
            var text when double.TryParse(text, CultureInfo.InvariantCulture, out var number) && number is 0 or 1 => number == 1,
            var text => Spellings.YesOrNo(text) ?? throw new InputException(
                $"Row {row + 1} has a value of '{column}' that is not 0 or 1, yes or no. Nothing was recorded."),
        };
    }
}

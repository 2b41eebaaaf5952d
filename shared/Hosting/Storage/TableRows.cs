using Npgsql;

namespace Scoreline.Hosting.Storage;

/// <summary>Rows for one table, as columns of equal length.</summary>
/// <param name="Columns">
/// Arrays of strings or longs, of byte arrays for text in UTF-8, or of <see cref="ReadOnlyMemory{T}"/> for plain bytes.
/// </param>
public sealed record TableRows(string Table, params (string Name, Array Values)[] Columns)
{
    public int Count => Columns[0].Values.Length;

    internal string Target => $"{Table} ({string.Join(", ", Columns.Select(column => column.Name))})";

    internal string Slots => string.Join(", ", Columns.Select((_, i) => $"${i + 1}"));

    internal string Unnest => $"insert into {Target} select * from unnest({Slots})";

    internal NpgsqlParameter[] ArrayParameters() => Array.ConvertAll(Columns, column => ArrayParameter(column.Values));

    private static NpgsqlParameter ArrayParameter(Array values) =>
        values is byte[]?[] texts ? new() { Value = texts, DataTypeName = "text[]" } : new() { Value = values };
}

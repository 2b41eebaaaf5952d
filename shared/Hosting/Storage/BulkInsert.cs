using System.Data.Common;
using System.Text;
using Microsoft.Data.Sqlite;

namespace Scoreline.Hosting.Storage;

/// <summary>Inserts many rows that may conflict with those stored: one unnest in PostgreSQL, and a prepared loop in SQLite.</summary>
public static class BulkInsert
{
    public static Task<List<string>> InsertAsync(
        this Session session, string table, string tail, params (string Name, Array Values)[] columns) =>
        session.InsertAsync(new TableRows(table, columns), tail);

    /// <param name="tail">What follows the values: a conflict clause, and perhaps a returning clause of one text column.</param>
    /// <returns>What the returning clause gave.</returns>
    public static async Task<List<string>> InsertAsync(this Session session, TableRows rows, string tail = "")
    {
        var returned = new List<string>();
        if (rows.Count == 0)
        {
            return returned;
        }

        await using var command = session.Connection.CreateCommand();
        command.Transaction = session.Transaction;
        if (session.IsPostgres)
        {
            command.CommandText = $"{rows.Unnest} {tail}";
            command.Parameters.AddRange(rows.ArrayParameters());
            await ReadAsync(command, returned);
            return returned;
        }

        command.CommandText = session.Adapt($"insert into {rows.Target} values ({rows.Slots}) {tail}");
        command.Parameters.AddRange(rows.Columns.Select((_, i) => new SqliteParameter($"${i + 1}", null)).ToArray());
        for (var row = 0; row < rows.Count; row++)
        {
            for (var i = 0; i < rows.Columns.Length; i++)
            {
                command.Parameters[i].Value = rows.Columns[i].Values.GetValue(row) switch
                {
                    byte[] text => Encoding.UTF8.GetString(text),
                    ReadOnlyMemory<byte> bytes => bytes.ToArray(),
                    var value => value ?? DBNull.Value,
                };
            }

            await ReadAsync(command, returned);
        }

        return returned;
    }

    private static async Task ReadAsync(DbCommand command, List<string> returned)
    {
        await using var reader = await command.ExecuteReaderAsync();
        while (await reader.ReadAsync())
        {
            returned.Add(reader.GetString(0));
        }
    }
}

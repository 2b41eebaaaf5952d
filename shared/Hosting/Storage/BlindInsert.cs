using Npgsql;

namespace Scoreline.Hosting.Storage;

/// <summary>
/// PostgreSQL's two fastest ways to commit rows, neither of which can skip a conflict: one round trip for a few, and COPY for many.
/// </summary>
public static class BlindInsert
{
    /// <summary>From this many rows, COPY repays its extra round trips.</summary>
    public const int ManyRows = 200;

    /// <summary>Commits all the rows, or none.</summary>
    /// <returns>False when a key was taken. That costs a rollback, and a line in PostgreSQL's log.</returns>
    public static async Task<bool> TryInsertAsync(this Store store, params TableRows[] tables)
    {
        try
        {
            var many = Array.Exists(tables, rows => rows.Count >= ManyRows);
            await (many ? SendInTurnAsync(store, tables) : SendTogetherAsync(store, tables));
            return true;
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            return false;
        }
    }

    private static Task SendInTurnAsync(Store store, TableRows[] tables) => store.WriteAsync(async session =>
    {
        foreach (var rows in tables)
        {
            await (rows.Count >= ManyRows ? CopyAsync((NpgsqlConnection)session.Connection, rows) : session.InsertAsync(rows));
        }
    });

    // PostgreSQL makes one transaction of a batch.
    private static async Task SendTogetherAsync(Store store, TableRows[] tables)
    {
        await using var connection = (NpgsqlConnection)await store.OpenAsync();
        await using var batch = new NpgsqlBatch(connection);
        foreach (var rows in tables)
        {
            var command = new NpgsqlBatchCommand(rows.Unnest);
            command.Parameters.AddRange(rows.ArrayParameters());
            batch.BatchCommands.Add(command);
        }

        await batch.ExecuteNonQueryAsync();
    }

    private static async Task CopyAsync(NpgsqlConnection connection, TableRows rows)
    {
        await using var copy = await connection.BeginBinaryImportAsync($"copy {rows.Target} from stdin (format binary)");
        for (var row = 0; row < rows.Count; row++)
        {
            await copy.StartRowAsync();
            foreach (var (_, values) in rows.Columns)
            {
                await (values switch
                {
                    string?[] texts => copy.WriteAsync(texts[row]),
                    long[] numbers => copy.WriteAsync(numbers[row]),
                    byte[]?[] texts => copy.WriteAsync(texts[row]),
                    _ => copy.WriteAsync(((ReadOnlyMemory<byte>[])values)[row]),
                });
            }
        }

        await copy.CompleteAsync();
    }
}

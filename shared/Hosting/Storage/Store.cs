using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;
using Scoreline.Contracts;
using Scoreline.Hosting.Startup;

namespace Scoreline.Hosting.Storage;

/// <summary>
/// The database: PostgreSQL, or SQLite in the data folder. SQL is written for PostgreSQL; see <see cref="SqliteDialect"/>.
/// </summary>
public sealed class Store : IDisposable
{
    public const string FileName = "scoreline.db";

    private static readonly TimeSpan WriterPatience = TimeSpan.FromSeconds(30);

    private readonly NpgsqlDataSource? postgres;
    private readonly string? connectionString;
    private readonly string? sqlite;
    private readonly FileStream? folderLock;

    // SQLite has one writer, and waiting here is fair and asynchronous where its own busy loop is neither.
    private readonly SemaphoreSlim writer = new(1);

    public Store(HostSettings settings)
    {
        if (settings.Postgres is not null)
        {
            (connectionString, postgres) = (settings.Postgres, Connect(settings.Postgres));
            return;
        }

        folderLock = LockFolder(settings.DataFolder);
        sqlite = new SqliteConnectionStringBuilder { DataSource = Path.Combine(settings.DataFolder, FileName) }.ToString();
    }

    private Store(NpgsqlDataSource postgres) => this.postgres = postgres;

    public bool IsPostgres => postgres is not null;

    /// <summary>
    /// The same PostgreSQL database through one connection of its own, for a writer that must not queue behind other work.
    /// A pool also takes its connections in turn, and a server process that is used constantly answers sooner.
    /// </summary>
    /// <param name="name">What <c>pg_stat_activity</c> calls the connection.</param>
    public Store Reserve(string name) =>
        new(Connect($"{connectionString};Application Name={name};Minimum Pool Size=0;Maximum Pool Size=1"));

    public async Task<IReadOnlyList<T>> QueryAsync<T>(string sql, object? arguments = null)
    {
        await using var connection = await OpenAsync();
        return await new Session(connection, null).QueryAsync<T>(sql, arguments);
    }

    /// <summary>The first row, or the type's default when there is none.</summary>
    public async Task<T?> FindAsync<T>(string sql, object? arguments = null) =>
        await QueryAsync<T>(sql, arguments) is [var first, ..] ? first : default;

    public Task<int> ExecuteAsync(string sql, object? arguments = null) => WriteAsync(session => session.ExecuteAsync(sql, arguments));

    public Task WriteAsync(Func<Session, Task> work) => WriteAsync(async session =>
    {
        await work(session);
        return true;
    });

    /// <summary>Runs the work in one transaction, which is on disk when the task ends. The work must not start another.</summary>
    public async Task<T> WriteAsync<T>(Func<Session, Task<T>> work)
    {
        if (!IsPostgres && !await writer.WaitAsync(WriterPatience))
        {
            throw new TimeoutException("The store is too busy to take a write.");
        }

        try
        {
            await using var connection = await OpenAsync();
            await using var transaction = await connection.BeginTransactionAsync();
            var session = new Session(connection, transaction);
            var result = await work(session);
            await transaction.CommitAsync();
            session.Committed();
            return result;
        }
        finally
        {
            if (!IsPostgres)
            {
                writer.Release();
            }
        }
    }

    public void Dispose()
    {
        postgres?.Dispose();
        if (sqlite is not null)
        {
            using var connection = new SqliteConnection(sqlite);
            SqliteConnection.ClearPool(connection);
        }

        folderLock?.Dispose();
    }

    private static NpgsqlDataSource Connect(string connectionString)
    {
        try
        {
            var defaults = new NpgsqlConnectionStringBuilder
            {
                MaxAutoPrepare = 64,

                // Ten processes must fit within PostgreSQL's default of 100 connections.
                MaxPoolSize = 10,

                // No query leaves state in its session, and a reset is seven statements at every use of a connection.
                NoResetOnClose = true,
                WriteBufferSize = 128 << 10,
            };

            // Of two settings with one meaning, the later wins.
            var settings = new NpgsqlConnectionStringBuilder($"{defaults};{connectionString}");
            settings.MaxPoolSize = Math.Max(settings.MaxPoolSize, settings.MinPoolSize);
            return NpgsqlDataSource.Create(settings);
        }
        catch (ArgumentException error)
        {
            throw new InputException("ConnectionStrings__postgres must look like Host=…;Database=…;Username=…;Password=….", error);
        }
    }

    private static FileStream LockFolder(string folder)
    {
        try
        {
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(folder)
                : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot use '{folder}' as the data folder: {error.Message}", error);
        }

        try
        {
            return new FileStream(Path.Combine(folder, "scoreline.lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error)
        {
            throw new InputException($"The data folder '{folder}' is in use by another Scoreline process.", error);
        }
    }

    internal async ValueTask<DbConnection> OpenAsync()
    {
        if (postgres is not null)
        {
            return await postgres.OpenConnectionAsync();
        }

        var connection = new SqliteConnection(sqlite);
        try
        {
            connection.Open();
            using var setup = connection.CreateCommand();
            setup.CommandText = "pragma journal_mode = wal; pragma synchronous = full; pragma secure_delete = on";
            setup.ExecuteNonQuery();
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }
}

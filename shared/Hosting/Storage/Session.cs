using System.Data.Common;
using Dapper;
using Npgsql;

namespace Scoreline.Hosting.Storage;

/// <summary>One transaction.</summary>
public sealed class Session
{
    /// <summary>
    /// Put before a query on a table that can swell within seconds. PostgreSQL keeps a plan that it made when the table was small,
    /// and would read all of it each time.
    /// </summary>
    public const string ByIndex = "set local enable_seqscan = off;";

    private Action? afterCommit;

    internal Session(DbConnection connection, DbTransaction? transaction) => (Connection, Transaction) = (connection, transaction);

    internal DbConnection Connection { get; }

    internal DbTransaction? Transaction { get; }

    internal bool IsPostgres => Connection is NpgsqlConnection;

    public Task<int> ExecuteAsync(string sql, object? arguments = null) => Connection.ExecuteAsync(Adapt(sql), arguments, Transaction);

    public async Task<IReadOnlyList<T>> QueryAsync<T>(string sql, object? arguments = null) =>
        (await Connection.QueryAsync<T>(Adapt(sql), arguments, Transaction)).AsList();

    /// <summary>The first row, or the type's default when there is none.</summary>
    public async Task<T?> FindAsync<T>(string sql, object? arguments = null) =>
        await QueryAsync<T>(sql, arguments) is [var first, ..] ? first : default;

    /// <summary>Waits until no other transaction holds this name. SQLite's single writer needs no more.</summary>
    public Task LockAsync(string name) =>
        IsPostgres ? ExecuteAsync("select pg_advisory_xact_lock(hashtextextended(@name, 0))", new { name }) : Task.CompletedTask;

    public void AfterCommit(Action action) => afterCommit += action;

    internal void Committed() => afterCommit?.Invoke();

    internal string Adapt(string sql) => IsPostgres ? sql : SqliteDialect.Translate(sql);
}

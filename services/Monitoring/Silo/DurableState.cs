using Scoreline.Hosting.Http;
using Scoreline.Hosting.Storage;

namespace Scoreline.Monitoring.Silo;

/// <summary>
/// A grain's state. Orleans's storage providers write on their own connection, so they could not commit state together
/// with its events, alerts and audit entries.
/// </summary>
internal sealed class DurableState<T>(Store store, string kind, string id)
    where T : class
{
    private const long Format = 1;

    private (T? Value, long Version)? loaded;

    public async Task<T?> ReadAsync()
    {
        if (loaded is null)
        {
            var row = await store.FindAsync<(string? State, long Version, long Format)>(
                "select state, version, format from monitoring.grains where kind = @kind and id = @id", new { kind, id });
            loaded = row.Format <= Format
                ? (Stored.ParseOrNull<T>(row.State), row.Version)
                : throw new UnavailableException($"The {kind} state of '{id}' was written by a later release.");
        }

        return loaded.Value.Value;
    }

    /// <summary>
    /// Commits the state that <paramref name="change"/> returns with all else that it writes. After a failure it is read afresh.
    /// </summary>
    /// <exception cref="UnavailableException">Another activation of the grain wrote first.</exception>
    public async Task<T> WriteAsync(Func<Session, Task<T>> change)
    {
        await ReadAsync();
        var version = loaded!.Value.Version;
        loaded = null;
        var next = await store.WriteAsync(async session =>
        {
            var value = await change(session);
            var written = await session.ExecuteAsync(
                """
                insert into monitoring.grains as g values (@kind, @id, @version + 1, @Format, @state)
                on conflict (kind, id) do update set version = excluded.version, format = excluded.format, state = excluded.state
                where g.version = @version
                """,
                new { kind, id, version, Format, state = Stored.Json(value) });
            return written == 1
                ? value
                : throw new UnavailableException("The portfolio was changed at the same time from elsewhere. Try again.");
        });
        loaded = (next, version + 1);
        return next;
    }
}

using Npgsql;
using Scoreline.Contracts;
using Scoreline.Contracts.Decisions;
using Scoreline.Hosting.Storage;
using Scoreline.Scoring.Counting;

namespace Scoreline.Scoring.Log;

/// <summary>Commits entries to the log with their observations, and gives each id that was already there its earlier decision.</summary>
internal sealed class LogCommits
{
    // Looking for conflicts costs round trips and much of an insert's time, so a commit first assumes that there are none.
    // Being wrong leaves a line in PostgreSQL's log, so commits of that size then look for a while.
    private const long CarefulForMs = 30_000;

    private static readonly string[] Verdicts = Array.ConvertAll(Enum.GetValues<Verdict>(), ScorelineJson.Spell);

    private readonly long[] carefulUntil = new long[2];

    public async Task WriteAsync(Store store, LogEntry[] entries)
    {
        try
        {
            await CommitAsync(store, entries);
        }
        catch (NpgsqlException error) when (error is { IsTransient: true, InnerException: not TimeoutException })
        {
            // An idle connection learns only now that PostgreSQL restarted. Whatever did get in is found as a repeat.
            await CommitAsync(store, entries);
        }
    }

    private async Task CommitAsync(Store store, LogEntry[] entries)
    {
        // One order of keys for every commit, so that two which overlap cannot deadlock.
        var decided = Array.FindAll(entries, entry => entry.Row is not null);
        var rows = RowsOf([.. decided.Order(KeyOrder.Instance)]);
        var size = rows.Count < BlindInsert.ManyRows ? 0 : 1;
        if (store.IsPostgres && Environment.TickCount64 >= Volatile.Read(ref carefulUntil[size]))
        {
            if (decided.Length < entries.Length)
            {
                await store.WriteAsync(session => FindEarlierAsync(session, entries.Where(entry => entry.Row is null)));
            }

            if (await store.TryInsertAsync(rows, Uncounted(entries)))
            {
                return;
            }

            Volatile.Write(ref carefulUntil[size], Environment.TickCount64 + CarefulForMs);
        }

        await store.WriteAsync(async session =>
        {
            var inserted = await session.InsertAsync(rows, "on conflict do nothing returning portfolio || '/' || application_id");
            if (inserted.Count < entries.Length)
            {
                var fresh = inserted.ToHashSet();
                await FindEarlierAsync(
                    session, entries.Where(entry => entry.Row is null || !fresh.Remove($"{entry.Portfolio}/{entry.ApplicationId}")));
            }

            await session.InsertAsync(Uncounted(entries));
        });
    }

    private static TableRows RowsOf(LogEntry[] decided) => new(
        "scoring.decisions",
        ("portfolio", Array.ConvertAll(decided, entry => entry.Portfolio)),
        ("application_id", Array.ConvertAll(decided, entry => entry.ApplicationId)),
        ("decided_at", Array.ConvertAll(decided, entry => entry.Row!.Value.DecidedAt.Ms())),
        ("applied_at", Array.ConvertAll(decided, entry => entry.Observation.AppliedAt.Ms())),
        ("verdict", Array.ConvertAll(decided, entry => Verdicts[(int)entry.Row!.Value.Verdict])),
        ("answer", Array.ConvertAll(decided, entry => entry.Row!.Value.Answer)),
        ("attributes", Array.ConvertAll(decided, entry => entry.Attributes)),
        ("shadows", Array.ConvertAll(decided, entry => entry.Row!.Value.Shadows)));

    private static TableRows Uncounted(LogEntry[] entries) =>
        Observations.RowOf([.. entries.Where(entry => entry.Earlier is null).Select(entry => entry.Observation)]);

    private static async Task FindEarlierAsync(Session session, IEnumerable<LogEntry> notInserted)
    {
        var portfolios = notInserted.Where(entry => entry.Attributes is not null).GroupBy(entry => entry.Portfolio);
        foreach (var chunk in portfolios.SelectMany(portfolio => portfolio.Chunk(500)))
        {
            var logged = (await session.QueryAsync<(string Id, string Answer, string? Attributes)>(
                $"""
                {Session.ByIndex} select application_id, answer, attributes from scoring.decisions
                where portfolio = @Portfolio and application_id = any(@ids)
                """,
                new { chunk[0].Portfolio, ids = Array.ConvertAll(chunk, entry => entry.ApplicationId) })).ToDictionary(row => row.Id);
            foreach (var entry in chunk)
            {
                entry.Earlier = logged.TryGetValue(entry.ApplicationId!, out var row) ? new EarlierDecision(row.Answer, row.Attributes)
                    : entry.Row is null ? null
                    : throw new InvalidOperationException("A decision was neither inserted nor found.");
            }
        }
    }

    private sealed class KeyOrder : IComparer<LogEntry>
    {
        public static KeyOrder Instance { get; } = new();

        public int Compare(LogEntry? x, LogEntry? y) => string.CompareOrdinal(x!.Portfolio, y!.Portfolio) is not 0 and var order
            ? order
            : string.CompareOrdinal(x.ApplicationId, y.ApplicationId);
    }
}

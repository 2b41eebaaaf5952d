using System.Diagnostics;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Storage;

namespace Scoreline.Scoring.Log;

/// <summary>
/// Group commit: whatever arrives during one commit goes into the next, so a lone request waits for nothing and a crowd
/// shares one flush. The table's key, not this process, is what keeps an id to one decision.
/// </summary>
internal sealed partial class LogWriter(Store store, ILogger<LogWriter> logger) : IDisposable
{
    private const int MaxRowsPerCommit = 4000;
    private const int PostgresLanes = 4;

    // A lane has one commit in flight, which uses one of PostgreSQL's cores. All but the first open only for a large backlog.
    private readonly Store[] lanes = store.IsPostgres ? [.. Enumerable.Range(0, PostgresLanes).Select(_ => store.Reserve())] : [store];
    private readonly bool[] busy = new bool[PostgresLanes];
    private readonly LogCommits commits = new();
    private readonly Queue<Pending> queue = new();
    private volatile bool failing;
    private int waiting;

    public int Waiting => Volatile.Read(ref waiting);

    private int OpenLanes => waiting >= BlindInsert.ManyRows ? lanes.Length : 1;

    /// <summary>Ends when each entry is on disk, or has been given the decision that its id already had.</summary>
    /// <exception cref="UnavailableException">The commit failed, or its result is unknown.</exception>
    public Task WriteAsync(LogEntry[] entries)
    {
        var pending = new Pending(entries);
        int lane;
        lock (queue)
        {
            queue.Enqueue(pending);
            waiting += entries.Length;
            if ((lane = Array.IndexOf(busy, false, 0, OpenLanes)) < 0)
            {
                return pending.Task;
            }

            busy[lane] = true;
        }

        // Waking a thread takes longer than sending one row. SQLite would hold this thread until the commit ends.
        if (store.IsPostgres && entries.Length == 1)
        {
            _ = DrainAsync(lane);
        }
        else
        {
            ThreadPool.UnsafeQueueUserWorkItem(lane => _ = DrainAsync(lane), lane, preferLocal: false);
        }

        return pending.Task;
    }

    public void Dispose() => Array.ForEach([.. lanes.Except([store])], lane => lane.Dispose());

    [LoggerMessage(LogLevel.Error, "The decision log cannot be written, so applications are refused or held")]
    private static partial void LogFailing(ILogger logger, Exception error);

    private async Task DrainAsync(int lane)
    {
        for (var batch = Take(lane); batch.Count > 0;)
        {
            var (done, committed) = (batch, await TryCommitAsync(lanes[lane], batch));
            batch = Take(lane);
            foreach (var pending in done)
            {
                // With nothing more to commit, this thread is free to send the last answer itself.
                pending.Finish(committed, here: batch.Count == 0 && pending == done[^1]);
            }
        }
    }

    private async Task<bool> TryCommitAsync(Store lane, List<Pending> batch)
    {
        // A commit serves many requests and can sit in only one trace.
        Activity.Current = batch[0].Trace;
        try
        {
            await commits.WriteAsync(lane, [.. batch.SelectMany(pending => pending.Entries)]);
            failing = false;
            return true;
        }
        catch (Exception error)
        {
            if (!failing)
            {
                LogFailing(logger, error);
            }

            failing = true;
            return false;
        }
    }

    private List<Pending> Take(int lane)
    {
        var (batch, rows) = (new List<Pending>(), 0);
        lock (queue)
        {
            while (lane < OpenLanes && rows < MaxRowsPerCommit && queue.TryDequeue(out var pending))
            {
                batch.Add(pending);
                rows += pending.Entries.Length;
            }

            (waiting, busy[lane]) = (waiting - rows, batch.Count > 0);
        }

        return batch;
    }

    private sealed class Pending(LogEntry[] entries) : TaskCompletionSource
    {
        public LogEntry[] Entries => entries;

        public Activity? Trace { get; } = Activity.Current;

        public void Finish(bool committed, bool here)
        {
            if (!here)
            {
                ThreadPool.UnsafeQueueUserWorkItem(
                    static state => state.Pending.Finish(state.committed, here: true), (Pending: this, committed), preferLocal: false);
            }
            else if (committed)
            {
                SetResult();
            }
            else
            {
                SetException(new UnavailableException(
                    "The decision log cannot be written. Send the request again; its application ids make that safe."));
            }
        }
    }
}

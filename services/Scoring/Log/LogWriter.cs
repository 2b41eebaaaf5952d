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
    private readonly Store[] lanes =
        store.IsPostgres ? [.. Enumerable.Range(0, PostgresLanes).Select(_ => store.Reserve("scoreline-log"))] : [store];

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
        var pending = new Pending(entries, Activity.Current, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        lock (queue)
        {
            queue.Enqueue(pending);
            waiting += entries.Length;
            var lane = Array.IndexOf(busy, false, 0, OpenLanes);
            if (lane >= 0)
            {
                busy[lane] = true;
                ThreadPool.UnsafeQueueUserWorkItem(lane => _ = DrainAsync(lane), lane, preferLocal: false);
            }
        }

        return pending.Done.Task;
    }

    public void Dispose() => Array.ForEach([.. lanes.Except([store])], lane => lane.Dispose());

    [LoggerMessage(LogLevel.Error, "The decision log cannot be written, so applications are refused or held")]
    private static partial void LogFailing(ILogger logger, Exception error);

    private async Task DrainAsync(int lane)
    {
        while (Take(lane) is [_, ..] batch)
        {
            // A commit serves many requests and can sit in only one trace.
            Activity.Current = batch[0].Trace;
            try
            {
                await commits.WriteAsync(lanes[lane], [.. batch.SelectMany(pending => pending.Entries)]);
                failing = false;
                batch.ForEach(pending => pending.Done.SetResult());
            }
            catch (Exception error)
            {
                if (!failing)
                {
                    LogFailing(logger, error);
                }

                failing = true;
                batch.ForEach(pending => pending.Done.SetException(
                    new UnavailableException(
                        "The decision log cannot be written. Send the request again; its application ids make that safe.")));
            }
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

    private sealed record Pending(LogEntry[] Entries, Activity? Trace, TaskCompletionSource Done);
}

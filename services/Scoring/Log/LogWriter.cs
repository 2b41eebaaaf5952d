using System.Diagnostics;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Storage;

namespace Scoreline.Scoring.Log;

/// <summary>
/// Group commit: whatever arrives during one commit goes into the next, so a lone request waits for nothing and a crowd
/// shares one flush. The table's key, not this process, is what keeps an id to one decision.
/// </summary>
internal sealed partial class LogWriter(Store store, ILogger<LogWriter> logger)
{
    private const int MaxRowsPerCommit = 4000;

    // A commit uses one of PostgreSQL's cores, so a backlog that is worth a commit of its own does not wait for the last.
    private readonly int mostCommits = store.IsPostgres ? 4 : 1;

    private readonly LogCommits commits = new(store);
    private readonly Queue<Pending> queue = new();
    private int committing;
    private bool failing;
    private int waiting;

    public int Waiting => Volatile.Read(ref waiting);

    /// <summary>Ends when each entry is on disk, or has been given the decision that its id already had.</summary>
    /// <exception cref="UnavailableException">The commit failed, or its result is unknown.</exception>
    public Task WriteAsync(LogEntry[] entries)
    {
        var pending = new Pending(entries, Activity.Current, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        lock (queue)
        {
            queue.Enqueue(pending);
            waiting += entries.Length;
            if (committing == 0 || (committing < mostCommits && waiting >= BlindInsert.ManyRows))
            {
                committing++;
                ThreadPool.UnsafeQueueUserWorkItem(writer => _ = writer.DrainAsync(), this, preferLocal: false);
            }
        }

        return pending.Done.Task;
    }

    [LoggerMessage(LogLevel.Error, "The decision log cannot be written, so applications are refused or held")]
    private static partial void LogFailing(ILogger logger, Exception error);

    private async Task DrainAsync()
    {
        while (Take() is [_, ..] batch)
        {
            // A commit serves many requests and can sit in only one trace.
            Activity.Current = batch[0].Trace;
            try
            {
                await commits.WriteAsync([.. batch.SelectMany(pending => pending.Entries)]);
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

    private List<Pending> Take()
    {
        var (batch, rows) = (new List<Pending>(), 0);
        lock (queue)
        {
            while (rows < MaxRowsPerCommit && queue.TryDequeue(out var pending))
            {
                batch.Add(pending);
                rows += pending.Entries.Length;
            }

            waiting -= rows;
            committing -= batch.Count == 0 ? 1 : 0;
        }

        return batch;
    }

    private sealed record Pending(LogEntry[] Entries, Activity? Trace, TaskCompletionSource Done);
}

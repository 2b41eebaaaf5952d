using System.Collections.Concurrent;
using System.Diagnostics;
using Scoreline.Hosting.Startup;
using Scoreline.Hosting.Storage;

namespace Scoreline.Hosting.Jobs;

/// <summary>Long work, stored before it runs. A job's kind is the name of its payload's type.</summary>
public sealed class JobStore(Store store)
{
    internal static readonly TimeSpan Lease = TimeSpan.FromSeconds(15);

    private readonly ConcurrentDictionary<string, Signal> signals = new();

    /// <summary>Stores a job, unless one of this kind and id has been stored before.</summary>
    public async Task AddAsync<T>(Session session, string id, T payload)
    {
        await session.ExecuteAsync(
            """
            insert into platform.jobs (kind, id, payload, due_at, trace) values (@kind, @id, @payload, @now, @trace)
            on conflict do nothing
            """,
            new { kind = typeof(T).Name, id, payload = Stored.Json(payload), now = Now(), trace = Activity.Current?.Id });
        session.AfterCommit(SignalFor(typeof(T).Name).Set);
    }

    internal Signal SignalFor(string kind) => signals.GetOrAdd(kind, _ => new Signal());

    /// <summary>Leases the job that has waited longest, which may be one whose holder has died.</summary>
    internal async Task<LeasedJob?> TakeAsync(string kind)
    {
        const string Due =
            "select id from platform.jobs where kind = @kind and payload is not null and due_at <= @now order by due_at limit 1";
        var arguments = new { kind, now = Now(), until = Now(Lease), lease = Stored.NewId() };
        if (await store.FindAsync<string>(Due, arguments) is null)
        {
            return null;
        }

        var row = await store.WriteAsync(session => session.FindAsync<(string? Id, string Payload, long Attempts, string? Trace)>(
            $"""
            update platform.jobs set lease = @lease, due_at = @until, attempts = attempts + 1
            where kind = @kind and id = ({Due} for update skip locked) returning id, payload, attempts, trace
            """,
            arguments));
        return row.Id is null ? null : new LeasedJob(kind, row.Id, arguments.lease, row.Payload, (int)row.Attempts, row.Trace);
    }

    /// <returns>False when the lease has passed to someone else.</returns>
    internal async Task<bool> RenewAsync(LeasedJob job) => 0 < await store.ExecuteAsync(
        "update platform.jobs set due_at = @until where kind = @Kind and id = @Id and lease = @Lease",
        new { job.Kind, job.Id, job.Lease, until = Now(Lease) });

    internal Task ReleaseAsync(LeasedJob job, TimeSpan pause, bool countsAsAttempt) => store.ExecuteAsync(
        "update platform.jobs set lease = null, due_at = @due, attempts = @attempts where kind = @Kind and id = @Id and lease = @Lease",
        new { job.Kind, job.Id, job.Lease, due = Now(pause), attempts = job.Attempt - (countsAsAttempt ? 0 : 1) });

    /// <summary>Commits the job's result with its end, if the lease is still held, so that a result is recorded once.</summary>
    internal Task FinishAsync(LeasedJob job, Func<Session, Task> record) => store.WriteAsync(async session =>
    {
        if (0 < await session.ExecuteAsync(
            "update platform.jobs set payload = null, lease = null, due_at = @now where kind = @Kind and id = @Id and lease = @Lease",
            new { job.Kind, job.Id, job.Lease, now = Now() }))
        {
            await record(session);
        }
    });

    internal Task RemoveFinishedAsync() =>
        store.ExecuteAsync(
            "delete from platform.jobs where payload is null and due_at < @before", new { before = Now(TimeSpan.FromDays(-30)) });

    private static long Now(TimeSpan plus = default) => (DateTimeOffset.UtcNow + plus).Ms();
}

internal sealed record LeasedJob(string Kind, string Id, string Lease, string Payload, int Attempt, string? Trace);

using System.Diagnostics;
using Scoreline.Contracts;
using Scoreline.Hosting.Startup;
using Scoreline.Hosting.Storage;
using Scoreline.Hosting.Telemetry;

namespace Scoreline.Hosting.Jobs;

/// <summary>Runs the jobs of one kind, one at a time. Every job ends: with its result, or as failed with a cause.</summary>
public abstract partial class JobWorker<T>(JobStore jobs, ILogger logger)
    : Worker(TimeSpan.FromSeconds(1), logger, jobs.SignalFor(typeof(T).Name))
{
    private readonly ILogger logger = logger;

    protected virtual int MaxAttempts => 3;

    /// <summary>Does the work, and returns what to commit with the job's end. It may run again after a crash.</summary>
    /// <exception cref="InputException">The job can never succeed.</exception>
    protected abstract Task<Func<Session, Task>> RunAsync(T job, CancellationToken cancellation);

    protected abstract Task RecordFailureAsync(Session session, T job, string cause);

    protected virtual TimeSpan PauseAfter(int attempt) => TimeSpan.Zero;

    /// <summary>As <see cref="Turns.ComputeAsync"/>, but a process that is stopping does not wait for the work.</summary>
    protected static Task<TResult> ComputeAsync<TResult>(Func<TResult> work, CancellationToken cancellation) =>
        Turns.ComputeAsync(work, cancellation).WaitAsync(cancellation);

    protected sealed override async Task<bool> StepAsync(CancellationToken stopping)
    {
        if (await jobs.TakeAsync(typeof(T).Name) is not { } job)
        {
            return false;
        }

        using var running = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var heartbeat = KeepLeaseAsync(job, running);
        try
        {
            await AttemptAsync(job, running.Token);
        }
        catch (Exception error) when (running.IsCancellationRequested || error.IsOutage())
        {
            await Outages.OutlastAsync(() => jobs.ReleaseAsync(job, TimeSpan.FromSeconds(1), countsAsAttempt: false), stopping);
        }
        finally
        {
            await running.CancelAsync();
            await heartbeat.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return true;
    }

    private async Task AttemptAsync(LeasedJob job, CancellationToken cancellation)
    {
        using var activity = TelemetrySetup.Source.StartActivity(job.Kind, ActivityKind.Consumer, job.Trace);
        var payload = Stored.Parse<T>(job.Payload);
        Func<Session, Task> record;
        try
        {
            record = job.Attempt <= MaxAttempts
                ? await RunAsync(payload, cancellation)
                : throw new InputException($"The process died {MaxAttempts} times during this work; it may need more memory.");
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested && !error.IsOutage())
        {
            var cause = error is AggregateException several ? several.Flatten().InnerExceptions[0] : error;
            if (cause is not InputException)
            {
                LogFailure(logger, job.Kind, job.Id, job.Attempt, cause);
                if (job.Attempt < MaxAttempts)
                {
                    await jobs.ReleaseAsync(job, PauseAfter(job.Attempt), countsAsAttempt: true);
                    return;
                }
            }

            record = session => RecordFailureAsync(session, payload, cause.Message);
        }

        await Outages.OutlastAsync(() => jobs.FinishAsync(job, record), cancellation);
    }

    private async Task KeepLeaseAsync(LeasedJob job, CancellationTokenSource running)
    {
        do
        {
            await Task.Delay(JobStore.Lease / 5, running.Token);
        }
        while (await Outages.OutlastAsync(() => jobs.RenewAsync(job), running.Token));

        await running.CancelAsync();
    }

    [LoggerMessage(LogLevel.Warning, "Job {Kind} {Id} failed on attempt {Attempt}")]
    private static partial void LogFailure(ILogger logger, string kind, string id, int attempt, Exception error);
}

using Scoreline.Hosting.Http;

namespace Scoreline.Hosting.Jobs;

/// <summary>Work that is answered within its request, and holds a whole data set in memory, runs one piece at a time.</summary>
/// <param name="kind">What the work is called in a refusal.</param>
public sealed class Turns(string service, string kind) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly SemaphoreSlim turn = new(1);

    /// <summary>Runs long arithmetic on a thread of its own, so that it does not hold one of the few that answer requests.</summary>
    public static Task<T> ComputeAsync<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <exception cref="UnavailableException">The turn did not come in time.</exception>
    public async Task<T> TakeAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        if (!await turn.WaitAsync(Patience, cancellation))
        {
            throw new UnavailableException($"{service} is busy with another {kind}. Try again.");
        }

        try
        {
            return await work();
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();
}

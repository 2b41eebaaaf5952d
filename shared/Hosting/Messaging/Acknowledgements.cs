using RabbitMQ.Client;

namespace Scoreline.Hosting.Messaging;

/// <summary>
/// Acknowledges a channel's finished deliveries together, because each acknowledgement costs a quorum queue a write to disk.
/// No sender waits for one, and a crash before it only leads to a redelivery.
/// </summary>
/// <param name="send">Acknowledges a tag, and with <c>true</c> every earlier one too.</param>
/// <param name="most">With this many finished, they go at once, so that the broker can send more.</param>
internal sealed class Acknowledgements(Func<ulong, bool, ValueTask> send, int most)
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(25);

    private readonly SortedSet<ulong> unfinished = [];
    private readonly List<ulong> finished = [];
    private Task sending = Task.CompletedTask;

    public Acknowledgements(IChannel channel, int most)
        : this((tag, multiple) => channel.BasicAckAsync(tag, multiple), most)
    {
    }

    /// <summary>Call this for each delivery, in the order of their tags.</summary>
    public void Begin(ulong tag)
    {
        lock (finished)
        {
            unfinished.Add(tag);
        }
    }

    /// <summary>Once every call has ended, every finished delivery has been acknowledged.</summary>
    public async ValueTask FinishAsync(ulong tag)
    {
        int count;
        lock (finished)
        {
            unfinished.Remove(tag);
            finished.Add(tag);
            count = finished.Count;
        }

        if (count == 1 || count >= most)
        {
            await Task.Delay(count >= most ? TimeSpan.Zero : LongestWait);
            await FlushAsync();
        }
    }

    private Task FlushAsync()
    {
        lock (finished)
        {
            sending = SendAsync(sending, [.. finished.Order()], unfinished.Count > 0 ? unfinished.Min : ulong.MaxValue);
            finished.Clear();
            return sending;
        }
    }

    // In turn, since the broker closes a channel that names a tag which an overtaking acknowledgement has covered.
    private async Task SendAsync(Task earlier, ulong[] tags, ulong firstUnfinished)
    {
        await earlier;
        var run = tags.Count(tag => tag < firstUnfinished);
        for (var i = Math.Max(run - 1, 0); i < tags.Length; i++)
        {
            await send(tags[i], i < run);
        }
    }
}

using System.Collections.Concurrent;
using Scoreline.Hosting.Messaging;

namespace Scoreline.Platform.Tests.Decisions;

public sealed class AcknowledgementTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    [InlineData(1000)]
    public async Task Each_finished_delivery_is_acknowledged_once_and_one_that_is_held_never_is(int most)
    {
        const ulong Held = 400;
        var tags = Enumerable.Range(1, 600).Select(tag => (ulong)tag).ToArray();
        var (outstanding, finished, sent) = (new SortedSet<ulong>(tags), new ConcurrentBag<ulong>(), 0);
        var acknowledgements = new Acknowledgements(BrokerAsync, most);
        Array.ForEach(tags, acknowledgements.Begin);
        var random = new Random(most);

        var finishing = new List<Task>();
        foreach (var tag in tags.Where(tag => tag != Held).OrderBy(tag => (long)tag + random.Next(20)))
        {
            finished.Add(tag);
            finishing.Add(acknowledgements.FinishAsync(tag).AsTask());
        }

        await Task.WhenAll(finishing);

        Assert.Equal([Held], outstanding);
        Assert.InRange(sent, 1, most == 1 ? 599 : 500);

        async ValueTask BrokerAsync(ulong tag, bool multiple)
        {
            await Task.Yield();
            sent++;
            Assert.Contains(tag, outstanding);
            ulong[] covered = multiple ? [.. outstanding.Where(other => other <= tag)] : [tag];
            Assert.Subset(finished.ToHashSet(), covered.ToHashSet());
            outstanding.ExceptWith(covered);
        }
    }
}

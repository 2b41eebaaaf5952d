namespace Scoreline.Data.Reading;

internal static class Pipeline
{
    /// <summary>Maps items on several cores and yields the results in order, with only a few in hand at a time.</summary>
    public static IEnumerable<TResult> Map<T, TResult>(IEnumerable<T> items, Func<T, TResult> map)
    {
        var (running, most) = (new Queue<Task<TResult>>(), Math.Min(Environment.ProcessorCount, 8) + 2);
        foreach (var item in items)
        {
            running.Enqueue(Task.Run(() => map(item)));
            if (running.Count >= most)
            {
                yield return running.Dequeue().GetAwaiter().GetResult();
            }
        }

        while (running.TryDequeue(out var task))
        {
            yield return task.GetAwaiter().GetResult();
        }
    }
}

using System.Runtime.ExceptionServices;

namespace Scoreline.Modeling;

/// <summary>Loops that use all cores, with results and failures that do not depend on how many there are.</summary>
internal static class InParallel
{
    /// <summary>Keeps the items' order. A failure surfaces as itself, and is that of the first item to have one.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map, CancellationToken cancellation)
    {
        var (results, errors) = (new TResult[items.Count], new ExceptionDispatchInfo?[items.Count]);
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, items.Count, options, i =>
        {
            try
            {
                results[i] = map(items[i]);
            }
            catch (Exception error)
            {
                errors[i] = ExceptionDispatchInfo.Capture(error);
            }
        });
        Array.Find(errors, error => error is not null)?.Throw();
        return results;
    }

    /// <summary>Maps stretches of rows, each given as its first row and its count.</summary>
    public static TResult[] MapRows<TResult>(int rows, int atOnce, Func<int, int, TResult> map, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        return rows <= atOnce
            ? [map(0, rows)]
            : Map([.. Enumerable.Sequence(0, rows - 1, atOnce)], first => map(first, Math.Min(atOnce, rows - first)), cancellation);
    }

    /// <summary>Visits stretches of rows. A visit must write only to its own rows.</summary>
    public static void ForRows(int rows, int atOnce, Action<int, int> visit, CancellationToken cancellation = default)
    {
        MapRows(rows, atOnce, Visit, cancellation);

        int Visit(int first, int count)
        {
            visit(first, count);
            return count;
        }
    }
}

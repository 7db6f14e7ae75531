using System.Runtime.ExceptionServices;

namespace GeoWeb.Core.Numerics;

internal static class Work
{
    /// <summary>Maps items on all cores. A failure is thrown as it is, and is always that of the earliest failing item.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map, CancellationToken cancellation)
    {
        var results = new TResult[items.Count];
        var failures = new ExceptionDispatchInfo?[items.Count];
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, items.Count, options, (i, loop) =>
        {
            try
            {
                results[i] = map(items[i]);
            }
            catch (Exception error)
            {
                failures[i] = ExceptionDispatchInfo.Capture(error);
                loop.Break();
            }
        });
        Array.Find(failures, failure => failure is not null)?.Throw();
        return results;
    }
}

using System.Collections.Concurrent;

namespace GeoWeb.Core.Structure;

/// <summary>Lends objects that serve one thread at a time and are costly to make, so that only a few are ever made.</summary>
internal sealed class WorkerPool<T>(Func<T> create)
{
    private readonly ConcurrentStack<T> idle = new();

    public TResult Use<TResult>(Func<T, TResult> work)
    {
        var worker = idle.TryPop(out var reused) ? reused : create();
        var result = work(worker);
        idle.Push(worker);
        return result;
    }
}

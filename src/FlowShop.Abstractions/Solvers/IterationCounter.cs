namespace FlowShop;

/// <summary>Counts the iterations of a solve, over all its solvers and threads. Thread-safe.</summary>
internal sealed class IterationCounter
{
    private long _count;

    public long Count => Interlocked.Read(ref _count);

    public void Add(long iterations) => Interlocked.Add(ref _count, iterations);
}

using System.Diagnostics;

namespace FlowShop;

/// <summary>What a search may spend. Thread-safe.</summary>
/// <remarks>
/// A budget always ends: with no limit from the user, the host sets a time by the shop's size.
/// A search loops on <see cref="TrySpend"/>. An algorithm that ends by itself watches only
/// <see cref="PluginContext.CancellationToken"/>, so that nothing but the user cuts it short.
/// </remarks>
public sealed class Budget
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly TimeSpan? _searchTime;
    private readonly TimeSpan? _timeLimit;
    private readonly CancellationToken _cancellation;
    private long _spent;

    internal Budget(TimeSpan? time, TimeSpan? timeLimit, long? iterations, int threads, CancellationToken cancellation)
    {
        _timeLimit = timeLimit;
        _searchTime = time;
        _cancellation = cancellation;
        Iterations = iterations;
        Threads = threads;
    }

    /// <summary>
    /// The iterations allowed, if the user set them. The result must then not depend on the clock, unless time runs
    /// out.
    /// </summary>
    public long? Iterations { get; }

    /// <summary>The most threads to keep busy.</summary>
    public int Threads { get; }

    /// <summary>The time since this call began.</summary>
    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_start);

    /// <summary>The time left, never negative; null if only iterations are limited.</summary>
    public TimeSpan? Remaining => Until(_searchTime);

    /// <summary>
    /// The time until the call is cancelled, never negative; null if there is no time limit. It is at least
    /// <see cref="Remaining"/>.
    /// </summary>
    public TimeSpan? UntilCancelled => Until(_timeLimit);

    /// <summary>Whether the time is used up or the solve was stopped.</summary>
    public bool IsTimeUp => _cancellation.IsCancellationRequested || Elapsed >= _searchTime;

    /// <summary>Is told of the iterations that are granted. A bound or a grouping has none.</summary>
    internal IterationCounter? Counter { get; init; }

    /// <summary>
    /// Counts iterations about to be done. False if time is up, or if they would pass <see cref="Iterations"/>.
    /// </summary>
    public bool TrySpend(long iterations = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(iterations);
        if (IsTimeUp)
        {
            return false;
        }

        if (Iterations is { } limit && Interlocked.Add(ref _spent, iterations) > limit)
        {
            return false;
        }

        Counter?.Add(iterations);
        return true;
    }

    private TimeSpan? Until(TimeSpan? end)
    {
        if (end is null)
        {
            return null;
        }

        var left = end.Value - Elapsed;
        return left > TimeSpan.Zero ? left : TimeSpan.Zero;
    }
}

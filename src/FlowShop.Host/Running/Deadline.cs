using System.Diagnostics;

namespace FlowShop.Hosting;

/// <summary>Cancels one call: at its time limit, when its parent is cancelled, or on demand. Thread-safe.</summary>
/// <remarks>
/// When one solver calls another, the caller's deadline is the parent. A deadline with a parent enforces its limit with
/// a timer. One without relies on the thread that waits in <see cref="RunOrAbandon"/>, because a timer needs the thread
/// pool, and a plugin may be holding all of its threads.
/// </remarks>
internal sealed class Deadline : IDisposable
{
    /// <summary>How long a cancelled plugin has to return. The tool can then still exit within half a second.</summary>
    private static readonly TimeSpan GracePeriod = TimeSpan.FromSeconds(0.3);

    private readonly CancellationTokenSource _source = new();

    /// <summary>Wakes <see cref="RunOrAbandon"/>. The token's own callbacks would need the thread pool.</summary>
    private readonly TaskCompletionSource _cancelled = new();

    /// <summary>
    /// This set is its own lock. A thread may take a child's lock inside its parent's, never the reverse.
    /// </summary>
    private readonly HashSet<Deadline> _children = [];
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Deadline? _parent;
    private readonly TimeSpan? _limit;
    private readonly Timer? _timer;

    public Deadline(TimeSpan? limit, Deadline? parent = null)
    {
        _parent = parent;
        _limit = limit;
        Token = _source.Token;
        parent?.AddChild(this);

        if (limit <= TimeSpan.Zero)
        {
            Cancel();
        }
        else if (parent is not null && limit is { } dueTime)
        {
            _timer = new Timer(_ => Cancel(), state: null, dueTime, period: Timeout.InfiniteTimeSpan);
        }
    }

    public CancellationToken Token { get; }

    /// <summary>Whether it was cancelled, or is about to be by its own limit.</summary>
    public bool HasPassed => Token.IsCancellationRequested || Stopwatch.GetElapsedTime(_start) >= _limit;

    /// <summary>Cancels this call and all the calls that it made.</summary>
    public void Cancel()
    {
        // Plugins' callbacks run on the thread pool, so one that throws or blocks cannot hold up the host. Reading
        // their exception marks it as observed.
        _ = _source.CancelAsync().ContinueWith(static callbacks => callbacks.Exception, TaskScheduler.Default);
        _cancelled.TrySetResult();

        lock (_children)
        {
            foreach (var child in _children)
            {
                child.Cancel();
            }
        }
    }

    /// <summary>Does work on another thread, and waits for it until the grace period after cancellation.</summary>
    /// <returns>The work's result, or null if it ignored the cancellation and was left behind.</returns>
    public T? RunOrAbandon<T>(Func<T> work)
        where T : class
    {
        var running = DedicatedThreads.Run(work);

        // WaitAny returns -1 when its time is up.
        var hasReachedLimit = Task.WaitAny([running, _cancelled.Task], MillisecondsLeft()) < 0;
        if (hasReachedLimit)
        {
            Cancel();
        }

        var hasReturned = Task.WaitAny([running], GracePeriod) >= 0;
        return hasReturned ? running.GetAwaiter().GetResult() : null;
    }

    /// <summary>Cancels too, so that any threads which the plugin left behind can end.</summary>
    /// <remarks>They may still hold the token, so its source is not disposed.</remarks>
    public void Dispose()
    {
        _timer?.Dispose();
        Cancel();
        _parent?.RemoveChild(this);
    }

    private int MillisecondsLeft()
    {
        if (_limit is not { } limit)
        {
            return Timeout.Infinite;
        }

        var left = limit - Stopwatch.GetElapsedTime(_start);
        return (int)Math.Max(0, Math.Ceiling(left.TotalMilliseconds));
    }

    private void AddChild(Deadline child)
    {
        lock (_children)
        {
            _children.Add(child);
        }

        // The check comes after the child is listed, so that a cancellation at the same moment cannot miss it.
        if (Token.IsCancellationRequested)
        {
            child.Cancel();
        }
    }

    private void RemoveChild(Deadline child)
    {
        lock (_children)
        {
            _children.Remove(child);
        }
    }
}

using System.Diagnostics;

namespace FlowShop.Hosting;

/// <summary>Cancels one call: at its time limit, with its caller, or on demand. Thread-safe.</summary>
/// <remarks>Plugins' cancellation callbacks run on the thread pool, so one that throws or blocks cannot hold up the host.</remarks>
internal sealed class Deadline : IDisposable
{
    /// <summary>How long a cancelled plugin has to return. It leaves the tool time to print and exit within half a second.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.3);

    private readonly CancellationTokenSource _source = new();
    private readonly TaskCompletionSource _cancelled = new();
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
        parent?.Adopt(this);
        if (limit <= TimeSpan.Zero)
        {
            Cancel();
        }
        else if (parent is not null && limit is { } time)
        {
            // The outermost limit is kept by Watch.
            _timer = new Timer(_ => Cancel(), null, time, Timeout.InfiniteTimeSpan);
        }
    }

    public CancellationToken Token { get; }

    /// <summary>Whether it was cancelled, or is about to be by its own limit.</summary>
    public bool HasPassed => Token.IsCancellationRequested || Stopwatch.GetElapsedTime(_start) >= _limit;

    public void Cancel()
    {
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

    /// <summary>Does work on another thread, and waits for it until shortly after cancellation. It needs no pool thread, as the work may be holding them all.</summary>
    /// <returns>The work's result, or null if it ignored the cancellation and was left behind.</returns>
    public T? Watch<T>(Func<T> work)
        where T : class
    {
        var running = OwnThreads.Run(work);
        var milliseconds = _limit - Stopwatch.GetElapsedTime(_start) is { } left
            ? (int)Math.Max(0, Math.Ceiling(left.TotalMilliseconds))
            : Timeout.Infinite;
        if (Task.WaitAny([running, _cancelled.Task], milliseconds) < 0)
        {
            Cancel();
        }

        return Task.WaitAny([running], Grace) < 0 ? null : running.GetAwaiter().GetResult();
    }

    /// <summary>Cancels too, so that threads which the plugin left behind can end. They may still hold the token, so its source stays usable.</summary>
    public void Dispose()
    {
        _timer?.Dispose();
        Cancel();
        if (_parent is not null)
        {
            lock (_parent._children)
            {
                _parent._children.Remove(this);
            }
        }
    }

    private void Adopt(Deadline child)
    {
        lock (_children)
        {
            _children.Add(child);
        }

        if (Token.IsCancellationRequested)
        {
            child.Cancel();
        }
    }
}

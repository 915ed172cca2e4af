namespace FlowShop.Hosting;

/// <summary>
/// Lets a bounded number of solves run and a bounded number wait, first come first served. Thread-safe.
/// </summary>
internal sealed class SolveQueue(int mostRunning, int mostWaiting)
{
    /// <summary>
    /// Guards the three fields below. A solve is begun, stopped or refused only outside it, since a solve takes its own
    /// lock and calls back into the queue.
    /// </summary>
    private readonly Lock _lock = new();
    private readonly HashSet<SolveHandle> _running = [];
    private readonly List<SolveHandle> _waiting = [];
    private bool _isClosed;

    public int RunningCount
    {
        get
        {
            lock (_lock)
            {
                return _running.Count;
            }
        }
    }

    public int WaitingCount
    {
        get
        {
            lock (_lock)
            {
                return _waiting.Count;
            }
        }
    }

    /// <summary>Puts a solve at the end of the queue, and begins the first in the queue if there is room.</summary>
    /// <exception cref="BusyException">The queue is full, or the host is shutting down.</exception>
    public void Enqueue(SolveHandle solve)
    {
        lock (_lock)
        {
            if (_isClosed)
            {
                throw ShuttingDown();
            }

            if (_running.Count >= mostRunning && _waiting.Count >= mostWaiting)
            {
                throw Busy(
                    $"{_running.Count} solves are running and {_waiting.Count} are waiting, which is the limit. "
                        + "Try again later, or raise 'limits' in the configuration."
                );
            }

            _waiting.Add(solve);
        }

        SolveHandle? next;
        lock (_lock)
        {
            next = AdmitNext();
        }

        next?.Begin();
    }

    /// <summary>Frees the place of a solve that has ended, and begins the next if there is room.</summary>
    public void Release(SolveHandle solve)
    {
        SolveHandle? next;
        lock (_lock)
        {
            _running.Remove(solve);
            next = AdmitNext();
        }

        next?.Begin();
    }

    /// <summary>Takes a solve out of the queue. False if it is not waiting.</summary>
    public bool RemoveIfWaiting(SolveHandle solve)
    {
        lock (_lock)
        {
            return _waiting.Remove(solve);
        }
    }

    /// <summary>
    /// Refuses new solves and those that wait. Those that run are stopped, and keep their best so far.
    /// </summary>
    /// <returns>A task that completes when the running solves have ended, whether or not they failed.</returns>
    public Task CloseAsync()
    {
        SolveHandle[] waiting;
        SolveHandle[] running;
        lock (_lock)
        {
            _isClosed = true;
            waiting = [.. _waiting];
            running = [.. _running];
            _waiting.Clear();
        }

        foreach (var solve in waiting)
        {
            solve.Refuse(ShuttingDown());
        }

        foreach (var solve in running)
        {
            solve.Stop();
        }

        // WhenAny of one task waits for it without taking on its exception.
        return Task.WhenAll(running.Select(solve => Task.WhenAny(solve.Completion)));
    }

    private static BusyException ShuttingDown() => Busy("FlowShop is shutting down. Try again when it has restarted.");

    private static BusyException Busy(string message) => new(new Diagnostic(HostDiagnostics.Busy, message));

    /// <summary>
    /// Moves the first waiting solve to the running ones, if there is room. The caller holds the lock.
    /// </summary>
    private SolveHandle? AdmitNext()
    {
        if (_waiting.Count == 0 || _running.Count >= mostRunning)
        {
            return null;
        }

        var next = _waiting[0];
        _waiting.RemoveAt(0);
        _running.Add(next);
        return next;
    }
}

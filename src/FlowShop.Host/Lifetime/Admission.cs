namespace FlowShop.Hosting;

/// <summary>Lets a bounded number of solves run and a bounded number wait, first come first served. Thread-safe.</summary>
internal sealed class Admission(int mostRunning, int mostWaiting)
{
    private readonly Lock _lock = new();
    private readonly HashSet<SolveHandle> _running = [];
    private readonly List<SolveHandle> _waiting = [];
    private bool _isClosed;

    public (int Running, int Waiting) Counts
    {
        get
        {
            lock (_lock)
            {
                return (_running.Count, _waiting.Count);
            }
        }
    }

    /// <exception cref="BusyException">The queue is full, or the host is shutting down.</exception>
    public void Enter(SolveHandle solve)
    {
        lock (_lock)
        {
            if (_isClosed || (_running.Count >= mostRunning && _waiting.Count >= mostWaiting))
            {
                throw new BusyException(new(HostDiagnostics.Busy, _isClosed
                    ? "FlowShop is shutting down. Try again when it has restarted."
                    : $"{_running.Count} solves are running and {_waiting.Count} are waiting, which is the limit. Try again later, or raise 'limits' in the configuration."));
            }

            _waiting.Add(solve);
        }

        Leave(null);
    }

    /// <summary>Frees a solve's place, and starts the next if there is room.</summary>
    public void Leave(SolveHandle? solve)
    {
        SolveHandle next;
        lock (_lock)
        {
            if (solve is not null)
            {
                _running.Remove(solve);
            }

            if (_waiting.Count == 0 || _running.Count >= mostRunning)
            {
                return;
            }

            _running.Add(next = _waiting[0]);
            _waiting.RemoveAt(0);
        }

        next.Begin();
    }

    /// <summary>Takes a solve out of the queue. False if it is not waiting.</summary>
    public bool Withdraw(SolveHandle solve)
    {
        lock (_lock)
        {
            return _waiting.Remove(solve);
        }
    }

    /// <summary>Refuses new solves, and stops the others with their best so far.</summary>
    public Task CloseAsync()
    {
        SolveHandle[] all;
        lock (_lock)
        {
            (_isClosed, all) = (true, [.. _waiting, .. _running]);
        }

        Array.ForEach(all, solve => solve.Stop());
        return Task.WhenAll(all.Select(solve => Task.WhenAny(solve.Completion)));
    }
}

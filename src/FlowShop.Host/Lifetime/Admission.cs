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
                throw _isClosed
                    ? ShuttingDown()
                    : new BusyException(
                        new(
                            HostDiagnostics.Busy,
                            $"{_running.Count} solves are running and {_waiting.Count} are waiting, which is the limit. Try again later, or raise 'limits' in the configuration."
                        )
                    );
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

    /// <summary>Refuses new solves and those that wait, and stops those that run with their best so far.</summary>
    public Task CloseAsync()
    {
        SolveHandle[] waiting,
            running;
        lock (_lock)
        {
            (_isClosed, waiting, running) = (true, [.. _waiting], [.. _running]);
            _waiting.Clear();
        }

        Array.ForEach(waiting, solve => solve.Refuse(ShuttingDown()));
        Array.ForEach(running, solve => solve.Stop());
        return Task.WhenAll(running.Select(solve => Task.WhenAny(solve.Completion)));
    }

    private static BusyException ShuttingDown() =>
        new(new(HostDiagnostics.Busy, "FlowShop is shutting down. Try again when it has restarted."));
}

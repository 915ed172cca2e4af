using System.Runtime.CompilerServices;

namespace FlowShop.Hosting;

/// <summary>A solve that is waiting, running or done. Thread-safe.</summary>
public sealed class SolveHandle
{
    private readonly Func<SolverCall> _prepare;
    private readonly Admission _admission;
    private readonly ExecutionContext? _context = ExecutionContext.Capture();
    private readonly TaskCompletionSource<SolveResult> _completion = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );
    private readonly Lock _lock = new();
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile SolverCall? _call;
    private bool _isStopped;

    internal SolveHandle(Func<SolverCall> prepare, Admission admission) =>
        (_prepare, _admission) = (prepare, admission);

    /// <summary>The verified result. It faults with <see cref="PluginException"/> if the solver fails, and with <see cref="BusyException"/> if the host shuts down before its turn.</summary>
    public Task<SolveResult> Completion => _completion.Task;

    /// <summary>Whether it has left the queue. Its time limit counts from then.</summary>
    public bool HasStarted => _call is not null;

    /// <summary>The best schedule so far; null until there is one.</summary>
    public Improvement? Best => _call?.Incumbent.Best is { } best ? Describe(best) : null;

    /// <summary>Ends the search soon. <see cref="Completion"/> then gives the best schedule so far, or the listed order with a warning if there is none.</summary>
    public void Stop()
    {
        lock (_lock)
        {
            _isStopped = true;
            _call?.Stop();
        }

        if (_admission.Withdraw(this))
        {
            // It calls no plugin, so it needs no thread and no place.
            Run();
        }
    }

    /// <summary>Yields ever better schedules until the solve ends. A slow reader skips to the latest and never holds up the solver.</summary>
    public async IAsyncEnumerable<Improvement> Improvements(
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        Found? seen = null;
        while (true)
        {
            var (changed, isLast) = (Volatile.Read(ref _changed).Task, Completion.IsCompleted);
            if (_call?.Incumbent.Best is { } best && !ReferenceEquals(best, seen))
            {
                yield return Describe(seen = best);
            }

            if (isLast)
            {
                yield break;
            }

            await Task.WhenAny(changed, Completion).WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>For a solve that the host's shutdown found in the queue.</summary>
    internal void Refuse(BusyException reason) => _completion.SetException(reason);

    /// <summary>Runs in the context of whoever asked for this solve, not of the solve that made room for it.</summary>
    internal void Begin() =>
        OwnThreads.Run(_context is null ? Run : () => ExecutionContext.Run(_context, _ => Run(), null));

    private Improvement Describe(Found best) =>
        new(
            _call!.Complete(best.Schedule),
            _call.Instance.ToValue(_call.Objective, best.Cost),
            _call.Instance.ToValue(_call.Objective, _call.Incumbent.LowerBound),
            best.By
        );

    private void Run()
    {
        SolveResult result;
        try
        {
            result = Solve();
        }
        catch (Exception error)
        {
            _completion.SetException(error);
            return;
        }

        _completion.SetResult(result);
    }

    private SolveResult Solve()
    {
        try
        {
            using var call = _prepare();
            call.Incumbent.Improved += () =>
                Interlocked
                    .Exchange(ref _changed, new(TaskCreationOptions.RunContinuationsAsynchronously))
                    .TrySetResult();
            lock (_lock)
            {
                _call = call;
                if (_isStopped)
                {
                    call.Stop();
                }
            }

            var answer = call.Pipeline.Run(call);
            return answer.Failure switch
            {
                null => answer.ToResult(call)!,
                PluginException failure => throw new PluginException(failure.Diagnostic, failure.InnerException)
                {
                    BestSoFar = answer.ToResult(call),
                },
                var failure => throw failure,
            };
        }
        finally
        {
            // Before the result is out, so that its receiver finds the place free.
            _admission.Leave(this);
        }
    }
}

using System.Runtime.CompilerServices;

namespace FlowShop.Hosting;

/// <summary>A solve that is waiting, running or done. Thread-safe.</summary>
public sealed class SolveHandle
{
    private readonly Func<SolverCall> _createCall;
    private readonly SolveQueue _queue;
    private readonly ShopObjectives _objectives;
    private readonly ExecutionContext? _requesterContext = ExecutionContext.Capture();
    private readonly TaskCompletionSource<SolveResult> _completion = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );

    /// <summary>
    /// Guards <see cref="_isStopped"/> and the write of <see cref="_call"/>, so that a stop which comes just as the
    /// solve starts is not lost.
    /// </summary>
    private readonly Lock _lock = new();
    private volatile SolverCall? _call;
    private bool _isStopped;

    /// <summary>Each improvement completes this, and puts a new one in its place.</summary>
    private TaskCompletionSource _nextImprovement = NewSignal();

    /// <param name="createCall">Starts the solve's clock, so it is called only when the solve leaves the queue.</param>
    /// <param name="queue">The queue that the solve is about to enter.</param>
    /// <param name="objectives">The request's objectives, which are disposed when the solve is over.</param>
    internal SolveHandle(Func<SolverCall> createCall, SolveQueue queue, ShopObjectives objectives)
    {
        _objectives = objectives;
        _createCall = createCall;
        _queue = queue;
    }

    /// <summary>The verified result.</summary>
    /// <remarks>
    /// It faults with <see cref="PluginException"/> if the solver fails, and with <see cref="BusyException"/> if the
    /// host shuts down before the solve's turn.
    /// </remarks>
    public Task<SolveResult> Completion => _completion.Task;

    /// <summary>Whether it has left the queue. Its time limit counts from then.</summary>
    public bool HasStarted => _call is not null;

    /// <summary>
    /// The best schedule so far; null until there is one that keeps every constraint. Once the solver has ended, it is
    /// the result's.
    /// </summary>
    public Improvement? Best => Latest is { } best ? ToImprovement(best) : null;

    private VerifiedSchedule? Latest =>
        (_call?.Answer ?? _call?.Incumbent.Best) is { IsAllowed: true } best ? best : null;

    /// <summary>Ends the search soon.</summary>
    /// <remarks>
    /// <see cref="Completion"/> then gives the best schedule so far. If there is none, it gives the listed order with a
    /// warning.
    /// </remarks>
    public void Stop()
    {
        lock (_lock)
        {
            _isStopped = true;
            _call?.Stop();
        }

        if (_queue.RemoveIfWaiting(this))
        {
            // A solve that is stopped before it starts calls no plugin, so it needs no thread and no turn.
            SolveAndComplete();
        }
    }

    /// <summary>Yields ever better schedules until the solve ends.</summary>
    /// <remarks>
    /// A slow reader skips to the latest, and never holds up the solver. A solver's
    /// <see cref="Solution.IsFinal"/> answer comes last, even if it is no better.
    /// </remarks>
    public async IAsyncEnumerable<Improvement> Improvements(
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        VerifiedSchedule? lastYielded = null;
        while (true)
        {
            // Both are read before the best schedule, so that an improvement in between is not missed.
            var nextImprovement = Volatile.Read(ref _nextImprovement).Task;
            var hasEnded = Completion.IsCompleted;

            if (Latest is { } best && IsNews(best, lastYielded))
            {
                lastYielded = best;
                yield return ToImprovement(best);
            }

            if (hasEnded)
            {
                yield break;
            }

            await Task.WhenAny(nextImprovement, Completion).WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Fails a solve that was still waiting when the host shut down.</summary>
    internal void Refuse(BusyException reason)
    {
        _completion.SetException(reason);
        _objectives.Dispose();
    }

    /// <summary>Starts the solve on another thread.</summary>
    /// <remarks>
    /// It runs in the execution context of whoever asked for it, and not in that of the solve which made room for it.
    /// </remarks>
    internal void Begin()
    {
        if (_requesterContext is null)
        {
            DedicatedThreads.Run(SolveAndComplete);
            return;
        }

        DedicatedThreads.Run(() => ExecutionContext.Run(_requesterContext, _ => SolveAndComplete(), state: null));
    }

    private static bool IsNews(VerifiedSchedule latest, VerifiedSchedule? lastYielded) =>
        lastYielded is null || latest.Cost < lastYielded.Cost || (latest.IsFinal && !lastYielded.IsFinal);

    /// <summary>A reader's code must not run on the solver's thread.</summary>
    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>
    /// Throws the outcome's failure if it has one. A plugin's then carries the best schedule before it.
    /// </summary>
    private static SolveResult ResultOf(SolverOutcome outcome, SolverCall call)
    {
        if (outcome.Failure is PluginException failure)
        {
            var bestSoFar = outcome.ToResult(call);
            throw new PluginException(failure.Diagnostic, failure.InnerException) { BestSoFar = bestSoFar };
        }

        if (outcome.Failure is not null)
        {
            throw outcome.Failure;
        }

        return outcome.ToResult(call)!;
    }

    private Improvement ToImprovement(VerifiedSchedule best)
    {
        var call = _call!;
        var schedule = call.ToUsersSchedule(best.Schedule);
        var value = call.Instance.ToValue(call.Objective, best.Cost);
        var lowerBound = call.Instance.ToValue(call.Objective, call.Incumbent.LowerBound);
        return new Improvement(schedule, value, lowerBound, best.FoundBy);
    }

    private void SignalImprovement()
    {
        var signal = Interlocked.Exchange(ref _nextImprovement, NewSignal());
        signal.TrySetResult();
    }

    private void SolveAndComplete()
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
            using var objectives = _objectives;
            using var call = _createCall();
            call.Incumbent.Improved += SignalImprovement;
            lock (_lock)
            {
                _call = call;
                if (_isStopped)
                {
                    call.Stop();
                }
            }

            return ResultOf(call.Pipeline.Run(call), call);
        }
        finally
        {
            // This comes before the result is out, so that its receiver finds a free place for another solve.
            _queue.Release(this);
        }
    }
}

using System.Runtime.CompilerServices;

namespace FlowShop.Hosting;

/// <summary>A solve that is under way. Thread-safe.</summary>
public sealed class SolveHandle
{
    private readonly SolverCall _call;
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    internal SolveHandle(SolverCall call)
    {
        _call = call;
        call.Incumbent.Improved += () => Interlocked.Exchange(ref _changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).TrySetResult();
        Completion = Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach, TaskScheduler.Default);
    }

    /// <summary>The verified result. It faults with <see cref="PluginException"/> if the solver fails.</summary>
    public Task<SolveResult> Completion { get; }

    /// <summary>The best schedule so far; null until there is one.</summary>
    public Improvement? Best => _call.Incumbent.Best is { } best ? Describe(best) : null;

    /// <summary>Ends the search soon. <see cref="Completion"/> then gives the best schedule so far.</summary>
    public void Stop() => _call.Stop();

    /// <summary>Yields ever better schedules until the solve ends. A slow reader skips to the latest and never holds up the solver.</summary>
    public async IAsyncEnumerable<Improvement> Improvements([EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        Found? seen = null;
        while (true)
        {
            var (changed, isLast) = (Volatile.Read(ref _changed).Task, Completion.IsCompleted);
            if (_call.Incumbent.Best is { } best && !ReferenceEquals(best, seen))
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

    private Improvement Describe(Found best) => new(
        best.Schedule, _call.Instance.ToValue(_call.Objective, best.Cost), _call.Instance.ToValue(_call.Objective, _call.Incumbent.LowerBound), best.By);

    private SolveResult Run()
    {
        using (_call)
        {
            var answer = _call.Pipeline.Run(_call);
            return answer.Failure switch
            {
                null => answer.ToResult(_call)!,
                PluginException failure => throw new PluginException(failure.Diagnostic, failure.InnerException) { BestSoFar = answer.ToResult(_call) },
                var failure => throw failure,
            };
        }
    }
}

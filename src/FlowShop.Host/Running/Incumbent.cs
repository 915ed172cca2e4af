using System.Diagnostics;

namespace FlowShop.Hosting;

/// <summary>A verified schedule, its cost and the solver that found it.</summary>
internal sealed record Found(Schedule Schedule, long Cost, string? By);

/// <summary>The best schedule of one solver call and the lower bounds claimed for its problem. Both start from the caller's, and go to it. Thread-safe.</summary>
internal sealed class Incumbent(Instance instance, Objective objective, Incumbent? caller)
{
    private readonly Lock _lock = new();
    private readonly OrderedDictionary<PluginGuard, long> _claims = new(caller?.Claims ?? []);
    private readonly long _trivialBound = caller?._trivialBound ?? instance.TrivialBoundFor(objective);
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly List<(TimeSpan Elapsed, long Cost, string? By)> _history = [];
    private volatile Found? _best = caller?.Best;
    private TimeSpan _stepEnd = TimeSpan.MinValue;

    /// <summary>Raised after the best schedule has improved, on the thread that improved it.</summary>
    public event Action? Improved;

    public Found? Best => _best;

    /// <summary>The highest claim that the best schedule does not refute.</summary>
    public long LowerBound =>
        Claims.Select(claim => claim.Value).Where(bound => !(bound > _best?.Cost)).Append(_trivialBound).Max();

    /// <summary>Each plugin's highest claim, in the order of first claim.</summary>
    public IReadOnlyList<KeyValuePair<PluginGuard, long>> Claims
    {
        get
        {
            lock (_lock)
            {
                return [.. _claims];
            }
        }
    }

    /// <summary>The improvements that led to a schedule. An abandoned solver may have gone on since.</summary>
    public IReadOnlyList<Milestone> HistoryUpTo(Found last, TimeSpan end)
    {
        lock (_lock)
        {
            var reached = _history.FindIndex(step => step.Cost <= last.Cost) is >= 0 and var index
                ? _history[index].Elapsed
                : end;
            return
            [
                .. _history
                    .Where(step => step.Cost > last.Cost)
                    .Append((Elapsed: reached, last.Cost, last.By))
                    .Select(step => new Milestone(
                        step.Elapsed < end ? step.Elapsed : end,
                        instance.ToValue(objective, step.Cost),
                        step.By
                    )),
            ];
        }
    }

    /// <summary>Keeps a permutation if it is the best so far.</summary>
    public bool Offer(ReadOnlySpan<int> sequence, string? by)
    {
        var cost = new Evaluator(instance, objective).Evaluate(sequence);
        return !(cost >= _best?.Cost) && Offer(new Found(new Schedule(instance, sequence), cost, by));
    }

    public void Claim(PluginGuard claimant, long bound)
    {
        lock (_lock)
        {
            _claims[claimant] = Math.Max(bound, _claims.GetValueOrDefault(claimant));
        }

        caller?.Claim(claimant, bound);
    }

    public void Withdraw(PluginGuard claimant)
    {
        lock (_lock)
        {
            _claims.Remove(claimant);
        }

        caller?.Withdraw(claimant);
    }

    private bool Offer(Found found)
    {
        lock (_lock)
        {
            if (found.Cost >= _best?.Cost)
            {
                return false;
            }

            _best = found;
            Remember(found);
        }

        caller?.Offer(found);
        Improved?.Invoke();
        return true;
    }

    // Steps 1% apart in time keep the history to a few thousand entries, however often a solver reports.
    private void Remember(Found found)
    {
        var elapsed = Stopwatch.GetElapsedTime(_start);
        if (elapsed <= _stepEnd)
        {
            _history[^1] = (elapsed, found.Cost, found.By);
            return;
        }

        _history.Add((elapsed, found.Cost, found.By));
        _stepEnd = elapsed * 1.01;
    }
}

using System.Diagnostics;

namespace FlowShop.Hosting;

/// <summary>
/// The best schedule of one solver call so far, and the lower bounds that plugins claim. Thread-safe.
/// </summary>
/// <remarks>
/// A solver that is called on its caller's problem starts from the caller's claims, and passes its own claims and
/// schedules back. It does so outside its lock, so no thread holds the locks of two incumbents.
/// </remarks>
/// <param name="instance">The shop.</param>
/// <param name="objective">The objective.</param>
/// <param name="caller">The caller's incumbent if it has the same shop and objective; otherwise null.</param>
/// <param name="isDetached">Whether the caller wants none of the schedules. It still gets the claims.</param>
internal sealed class Incumbent(Instance instance, Objective objective, Incumbent? caller, bool isDetached)
{
    /// <summary>
    /// Sets how long a step of the history lasts. If one begins at 10 s, improvements up to 10.1 s replace it and add
    /// no step. That keeps the history to a few thousand steps, however often a solver reports.
    /// </summary>
    private const double StepGrowth = 1.01;

    /// <summary>
    /// Guards the claims, the history and every write of the best schedule, which is read without it.
    /// </summary>
    private readonly Lock _lock = new();
    private readonly OrderedDictionary<PluginGuard, long> _claims = new(caller?.Claims ?? []);
    private readonly long _trivialBound = caller?._trivialBound ?? instance.TrivialBoundFor(objective);
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly List<Step> _history = [];
    private volatile VerifiedSchedule? _best;

    /// <summary>Until this time, an improvement replaces the history's last step.</summary>
    private TimeSpan _lastStepEnd = TimeSpan.MinValue;

    /// <summary>Raised after the best schedule has improved, on the thread that improved it.</summary>
    public event Action? Improved;

    public VerifiedSchedule? Best => _best;

    public bool SharesCallersClaims => caller is not null;

    /// <summary>The highest claimed bound, or the trivial bound if that is higher.</summary>
    /// <remarks>A claim above the best schedule's cost is refuted by that schedule, and does not count.</remarks>
    public long LowerBound
    {
        get
        {
            var highest = _trivialBound;
            foreach (var (_, bound) in Claims)
            {
                var isRefuted = _best is { } best && bound > best.Cost;
                if (!isRefuted)
                {
                    highest = Math.Max(highest, bound);
                }
            }

            return highest;
        }
    }

    /// <summary>The highest lower bound that each plugin has claimed, the first claimant first.</summary>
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

    /// <summary>Gives the call its first schedule, before it begins.</summary>
    public void StartFrom(VerifiedSchedule start) => Offer(start);

    /// <summary>The allowed orders that led to a schedule, with no time later than the end of the call.</summary>
    /// <remarks>A solver that was abandoned may have found better ones since. Those are left out.</remarks>
    public IReadOnlyList<Milestone> HistoryUpTo(VerifiedSchedule last, TimeSpan end)
    {
        lock (_lock)
        {
            if (!last.IsAllowed)
            {
                return [];
            }

            // The costs fall, so the steps that are worse than the last schedule come first.
            var steps = _history.FindAll(step => step.Cost > last.Cost);
            var hasOwnStep = steps.Count < _history.Count && !last.IsFinal;
            var reachedAt = hasOwnStep ? _history[steps.Count].Elapsed : end;
            steps.Add(new Step(reachedAt, last.Cost, last.FoundBy));
            return [.. steps.Select(step => ToMilestone(step, end))];
        }
    }

    /// <summary>Keeps an order of all the jobs if it is the best so far, and tells whether it was.</summary>
    public bool Offer(ReadOnlySpan<int> sequence, string? foundBy)
    {
        // Most offers are no better, and these take neither the lock nor a schedule's memory.
        var cost = new Evaluator(instance, objective).Evaluate(sequence);
        return IsImprovement(cost) && Offer(new VerifiedSchedule(new Schedule(instance, sequence), cost, foundBy));
    }

    /// <summary>Records a plugin's claim that no order costs less. <see cref="BoundCheck"/> tests it later.</summary>
    public void ClaimBound(PluginGuard claimant, long bound)
    {
        lock (_lock)
        {
            _claims[claimant.Original] = Math.Max(bound, _claims.GetValueOrDefault(claimant.Original));
        }

        caller?.ClaimBound(claimant, bound);
    }

    /// <summary>Forgets the claim of a plugin that has proved faulty.</summary>
    public void DropClaim(PluginGuard claimant)
    {
        lock (_lock)
        {
            _claims.Remove(claimant.Original);
        }

        caller?.DropClaim(claimant);
    }

    private bool IsImprovement(long cost) => _best is not { } best || cost < best.Cost;

    private bool Offer(VerifiedSchedule candidate)
    {
        lock (_lock)
        {
            if (!IsImprovement(candidate.Cost))
            {
                return false;
            }

            _best = candidate;
            if (candidate.IsAllowed)
            {
                AddToHistory(candidate);
            }
        }

        if (!isDetached)
        {
            caller?.Offer(candidate);
        }

        Improved?.Invoke();
        return true;
    }

    /// <summary>The caller holds the lock.</summary>
    private void AddToHistory(VerifiedSchedule improvement)
    {
        var step = new Step(Stopwatch.GetElapsedTime(_start), improvement.Cost, improvement.FoundBy);
        if (step.Elapsed <= _lastStepEnd)
        {
            _history[^1] = step;
            return;
        }

        _history.Add(step);
        _lastStepEnd = step.Elapsed * StepGrowth;
    }

    private Milestone ToMilestone(Step step, TimeSpan end)
    {
        var elapsed = step.Elapsed < end ? step.Elapsed : end;
        return new Milestone(elapsed, instance.ToValue(objective, step.Cost), step.FoundBy);
    }

    private readonly record struct Step(TimeSpan Elapsed, long Cost, string? FoundBy);
}

using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>
/// Prices swaps and block moves under any rules and objective, by scheduling the orders that they give.
/// </summary>
/// <remarks>
/// The trials of one pass are the orders for neighbouring positions. At most steps they all take the same job, and so
/// share the work. A trial goes alone only where its job differs, or the job before it, on which a setup depends.
/// </remarks>
internal sealed class TrialPricer(Instance instance, Objective objective, ITrials trials)
{
    /// <summary>How many positions after a changed one are affected by it.</summary>
    private readonly int _setupReach = instance.Rules.HasFlag(ShopRules.Setups) ? 1 : 0;

    /// <summary>The jobs that all the trials of a pass begin with.</summary>
    private readonly Evaluator _prefix = new(instance, objective);

    /// <summary>The order without the block that is being moved.</summary>
    private readonly int[] _rest = new int[instance.JobCount];

    /// <summary>Writes the cost with the job at a position swapped with each job, its partner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PriceSwaps(ReadOnlySpan<int> order, int position, Span<long> costs, CancellationToken cancellation)
    {
        _prefix.Reset();
        var prefixLength = 0;
        for (var firstPartner = 0; firstPartner < order.Length; firstPartner += trials.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            var firstChange = Math.Min(firstPartner, position);
            StartTrialsAfter(order[prefixLength..firstChange]);
            prefixLength = firstChange;

            for (var step = firstChange; step < order.Length; step++)
            {
                AppendSwapped(order, position, firstPartner, step);
            }

            trials.CopyCostsTo(costs[firstPartner..]);
        }
    }

    /// <summary>Writes the cost with a block moved to start at each position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PriceBlockMoves(
        ReadOnlySpan<int> order,
        int start,
        int length,
        Span<long> costs,
        CancellationToken cancellation
    )
    {
        var block = order.Slice(start, length);
        var rest = _rest.AsSpan(0, order.Length - length);
        order[..start].CopyTo(rest);
        order[(start + length)..].CopyTo(rest[start..]);

        _prefix.Reset();
        var prefixLength = 0;
        for (var firstStart = 0; firstStart <= rest.Length; firstStart += trials.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            StartTrialsAfter(rest[prefixLength..firstStart]);
            prefixLength = firstStart;

            for (var step = firstStart; step <= rest.Length; step++)
            {
                AppendWithBlock(rest, block, trialWithBlock: step - firstStart, step);
            }

            trials.CopyCostsTo(costs[firstStart..]);
        }
    }

    private static int JobAt(ReadOnlySpan<int> order, int position) => position < 0 ? ITrials.NoJob : order[position];

    /// <summary>The job at a step of the order in which two positions are swapped.</summary>
    private static int JobAfterSwap(ReadOnlySpan<int> order, int position, int partner, int step)
    {
        if (step == position)
        {
            return order[partner];
        }

        return JobAt(order, step == partner ? position : step);
    }

    /// <summary>Lengthens the prefix by some jobs, and starts the trials from it.</summary>
    private void StartTrialsAfter(ReadOnlySpan<int> jobs)
    {
        foreach (var job in jobs)
        {
            _prefix.Append(job);
        }

        trials.Start(_prefix);
    }

    /// <summary>Gives each trial the job that it has at one step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AppendSwapped(ReadOnlySpan<int> order, int position, int firstPartner, int step)
    {
        // The partners from firstAlone up to endAlone have trials that differ from the order at this step.
        var firstAlone = firstPartner;
        var endAlone = Math.Min(firstPartner + trials.Count, order.Length);
        var differsForAll = step >= position && step <= position + _setupReach;
        if (!differsForAll)
        {
            firstAlone = Math.Max(firstAlone, step - _setupReach);
            endAlone = Math.Min(endAlone, step + 1);
            trials.AppendToAllBut(
                firstAlone - firstPartner,
                endAlone - firstPartner,
                order[step],
                JobAt(order, step - 1)
            );
        }

        for (var partner = firstAlone; partner < endAlone; partner++)
        {
            var job = JobAfterSwap(order, position, partner, step);
            var jobBefore = JobAfterSwap(order, position, partner, step - 1);
            trials.AppendTo(partner - firstPartner, job, jobBefore);
        }
    }

    /// <summary>Gives each trial the job at a step of the rest. One trial may get the block before that job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AppendWithBlock(ReadOnlySpan<int> rest, ReadOnlySpan<int> block, int trialWithBlock, int step)
    {
        var hasNextJob = step < rest.Length;
        if (hasNextJob)
        {
            trials.AppendToAllBut(trialWithBlock, trialWithBlock + 1, rest[step], JobAt(rest, step - 1));
        }

        if (trialWithBlock >= trials.Count)
        {
            return;
        }

        var jobBefore = JobAt(rest, step - 1);
        foreach (var job in block)
        {
            trials.AppendTo(trialWithBlock, job, jobBefore);
            jobBefore = job;
        }

        if (hasNextJob)
        {
            trials.AppendTo(trialWithBlock, rest[step], jobBefore);
        }
    }
}

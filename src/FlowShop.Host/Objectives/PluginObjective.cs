using System.Runtime.CompilerServices;

namespace FlowShop.Hosting;

/// <summary>An objective plugin that is prepared for one shop. It checks each cost.</summary>
internal sealed class PluginObjective(PluginGuard guard, Instance shop)
    : PluginMeasure<IObjective>(guard, shop, (plugin, call) => Prepare(plugin, new ObjectiveContext(call, shop)))
{
    public override bool NeverFalls { get; } = guard.Plugin.Info.NeverFalls;

    public override bool IsRegularSum { get; } = guard.Plugin.Info.IsRegularSum;

    /// <summary>For a regular sum, what each job costs if it waits for no other.</summary>
    private long[] LeastCosts =>
        field ??= [
            .. Enumerable
                .Range(0, Shop.JobCount)
                .Select(job => CostOfEnd(job, Shop.ReleaseTick(job) + Shop.JobLengths[job])),
        ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long CostWith(long cost, in PlacedJob job)
    {
        long newCost;
        try
        {
            newCost = Plugin.CostWith(cost, job);
        }
        catch (Exception thrown)
        {
            throw Translate(thrown);
        }

        var leastAllowed = NeverFalls ? cost : 0;
        if (newCost < leastAllowed || newCost > Instance.MaxCost)
        {
            throw Refuse(cost, newCost, job.Job);
        }

        if (IsRegularSum)
        {
            RequireRegular(job.Job, job.EndTick, newCost - cost);
        }

        return newCost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long CostOfEnd(int job, long endTick)
    {
        long cost;
        try
        {
            var alone = new PlacedJob(Shop, order: null, starts: []) { Job = job, EndTick = endTick };
            cost = Plugin.CostWith(0, alone);
        }
        catch (OverflowException)
        {
            return CostLimit.Passed;
        }
        catch (Exception thrown)
        {
            throw Translate(thrown);
        }

        return cost >= 0 ? Math.Min(cost, CostLimit.Passed) : throw Refuse(0, cost, job);
    }

    public override long LeastCostWith(long cost, in PlacedJob next) =>
        IsRegularSum ? CostLimit.Add(cost, CostOfEnd(next.Job, next.EndTick)) : cost;

    public override long TrivialBound(Instance part, long frozenCost)
    {
        var bound = base.TrivialBound(part, frozenCost);
        for (var job = 0; job < part.JobCount && IsRegularSum; job++)
        {
            bound = CostLimit.Add(bound, LeastCosts[part.GoalView!.WholeNumbers[job]]);
        }

        return bound;
    }

    /// <inheritdoc cref="IObjective.LowerBound"/>
    public long ComputeLowerBound(CancellationToken cancellation) =>
        Guard.Invoke(() => Plugin.LowerBound(new ObjectiveContext(Guard.NewCall(cancellation), Shop)), cancellation);

    private static int Prepare(IObjective plugin, ObjectiveContext context)
    {
        plugin.Prepare(context);
        return plugin.DecimalsOf(context.Instance);
    }

    /// <summary>
    /// Bounds and kernels rely on the claim, so it is tested on each cost that the evaluator asks for.
    /// </summary>
    private void RequireRegular(int job, long endTick, long addedCost)
    {
        if (addedCost != CostOfEnd(job, endTick))
        {
            throw Reject($"declares IsRegularSum, but the jobs before made a difference to the cost", job);
        }

        if (addedCost < LeastCosts[job])
        {
            throw Reject($"declares IsRegularSum, but a later end cost less", job);
        }
    }

    private FlowShopException Refuse(long cost, long newCost, int job)
    {
        if (newCost > Instance.MaxCost)
        {
            return PastLimit();
        }

        return newCost < 0
            ? Reject($"gave the negative cost {newCost}", job)
            : Reject($"declares NeverFalls, but its cost fell from {cost} to {newCost}", job);
    }
}

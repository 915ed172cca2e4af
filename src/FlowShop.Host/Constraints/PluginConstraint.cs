using System.Runtime.CompilerServices;

namespace FlowShop.Hosting;

/// <summary>A constraint plugin that is prepared for one shop. Its cost is the sum of the jobs' excesses.</summary>
internal sealed class PluginConstraint(PluginGuard guard, Instance shop)
    : PluginMeasure<IConstraint>(guard, shop, (plugin, call) => Prepare(plugin, new ConstraintContext(call, shop)))
{
    public Requirement Requirement =>
        new(Id, jobs: [], $"The constraint '{Id}' must hold: {Guard.Plugin.Info.Description}");

    /// <remarks>An excess need not be exact to forbid an order, so the sum stops at the limit.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long CostWith(long cost, in PlacedJob job)
    {
        long excess;
        try
        {
            excess = Plugin.ExcessOf(job);
        }
        catch (Exception thrown)
        {
            throw Translate(thrown);
        }

        if (excess < 0)
        {
            throw Reject($"gave the negative excess {excess}", job.Job);
        }

        return cost + Math.Min(excess, Instance.MaxCost - cost);
    }

    /// <summary>How a job breaks the constraint; null if it does not.</summary>
    public Violation? ViolationAt(in PlacedJob job)
    {
        var excess = Instance.Unscale(CostWith(0, job), Decimals);
        if (excess == 0)
        {
            return null;
        }

        var explanation = Explain(job);
        var jobs = (explanation?.OtherJobs ?? []).Prepend(job.Job).Distinct().Select(other => Shop.JobNames[other]);
        var message = explanation?.Message
            ?? FormattableString.Invariant($"'{Shop.JobNames[job.Job]}' breaks the constraint '{Id}' by {excess}.");
        return new Violation(Id, [.. jobs], excess, message);
    }

    private static int Prepare(IConstraint plugin, ConstraintContext context)
    {
        plugin.Prepare(context);
        return plugin.DecimalsOf(context.Instance);
    }

    private Explanation? Explain(in PlacedJob job)
    {
        Explanation? explanation;
        try
        {
            explanation = Plugin.Explain(job);
        }
        catch (Exception thrown)
        {
            throw Translate(thrown);
        }

        if (explanation is null)
        {
            return null;
        }

        var namesOnlyJobs = explanation.OtherJobs?.All(other => other >= 0 && other < Shop.JobCount) ?? false;
        var isWellFormed = namesOnlyJobs && !string.IsNullOrWhiteSpace(explanation.Message);
        return isWellFormed
            ? explanation
            : throw Reject($"gave an explanation with no message or an unknown job", job.Job);
    }
}

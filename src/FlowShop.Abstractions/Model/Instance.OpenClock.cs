namespace FlowShop;

// A shop whose machines all close together, as one that never closes.
public sealed partial class Instance
{
    /// <summary>
    /// The same shop without its calendar, on a clock that stands still while it is closed; null if it has no calendar,
    /// or if closed time would make more of a difference than that.
    /// </summary>
    /// <remarks>
    /// A job that ends at tick <c>t</c> there ends at <c>OpenHoursOf(0).EndOfWork(0, t)</c> here. So both have the same
    /// best orders for the makespan. It has no due dates, constraints or goal, since lateness counts closed time too.
    /// </remarks>
    public Instance? OnOpenClock()
    {
        if (!HasOneOpenClock())
        {
            return null;
        }

        var hours = OpenHoursOf(0);
        var frozen = _ruleTables.Frozen;
        var frozenCosts = new long[Enum.GetValues<Objective>().Length];
        frozenCosts[(int)Objective.Makespan] = hours.OpenClockAt(FrozenCost(Objective.Makespan));
        var tables = _ruleTables with
        {
            Calendar = null,
            DueDates = null,
            Constraints = ConstraintTables.None,
            Releases = _ruleTables.Releases is { } releases ? Array.ConvertAll(releases, hours.OpenClockAt) : null,
            Frozen = frozen is null
                ? null
                : new FrozenState(Array.ConvertAll(frozen.Front, hours.OpenClockAt), frozen.Setups, frozenCosts),
        };
        return WithRuleTables(tables).WithClockAlone(null);
    }

    private bool HasOneOpenClock()
    {
        const ShopRules CountsClosedTime = ShopRules.Transport | ShopRules.NoWait | ShopRules.Progress;
        if (Hours is not { } hours || (Rules & CountsClosedTime) != 0)
        {
            return false;
        }

        // Only work is sure to end at the first tick that shows its time on the open clock.
        var jobs = Enumerable.Range(0, JobCount);
        var allEndWithWork = jobs.All(job =>
            LastVisitBefore(job, MachineCount) is >= 0 and var last && Time(job, last) > 0
        );

        // With skipped zeros, the frozen jobs may end last, and in closed time.
        var mayEndFrozen =
            Rules.HasFlag(ShopRules.SkipZeros | ShopRules.FrozenJobs) && !EndsLikeWork(FrozenCost(Objective.Makespan));
        return allEndWithWork
            && !mayEndFrozen
            && hours.All(other => other == hours[0])
            && !_ruleTables.Calendar!.Unbroken.Contains(true);

        bool EndsLikeWork(long tick) => hours[0].EndOfWork(0, hours[0].OpenClockAt(tick)) == tick;
    }
}

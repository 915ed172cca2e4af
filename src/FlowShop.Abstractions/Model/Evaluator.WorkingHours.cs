namespace FlowShop;

// Placing a job under every rule, with a calendar, transport and a past.
public sealed partial class Evaluator
{
    /// <summary>Stands in for the hours of a shop with no calendar. It is made at first use.</summary>
    private OpenHours[]? _alwaysOpen;

    private OpenHours[] Hours =>
        _instance.Hours ?? (_alwaysOpen ??= [.. Enumerable.Repeat(OpenHours.Always, _instance.MachineCount)]);

    /// <inheritdoc cref="Place"/>
    private long PlaceInWorkingHours(int job, Span<long> starts)
    {
        var shop = _instance;
        var begun = shop.BegunMachineCount(job);
        var end = begun == 0 ? shop.ReleaseTick(job) : shop.PastOf(job, begun - 1)!.Value.End;
        for (var machine = 0; machine < begun && !starts.IsEmpty; machine++)
        {
            starts[machine] = shop.PastOf(job, machine)!.Value.Start;
        }

        SetUpInWorkingHours(job, begun);

        var previous = shop.LastVisitBefore(job, begun);
        var mustFindStart = Has(ShopRules.NoWait);
        for (var machine = begun; machine < _front.Length; machine++)
        {
            var start = end;
            if (shop.Visits(job, machine))
            {
                var way = previous == NoMachine ? 0 : shop.TransportTicksBetween(previous, machine);
                start = mustFindStart
                    ? NoWaitStart.Find(shop, Hours, job, end + way, _front)
                    : shop.StartOfOperation(job, machine, Later(end + way, _front[machine]));
                if (mustFindStart && !starts.IsEmpty && begun == 0)
                {
                    // A job that may not wait goes by the machines that it skips at first only as it starts.
                    starts[..machine].Fill(start);
                }

                mustFindStart = false;

                // With blocking, the job leaves the machine before just in time to start here.
                if (Has(ShopRules.Blocking) && previous != NoMachine)
                {
                    _front[previous] = Later(_front[previous], start - way);
                }

                end = shop.EndOfOperation(job, machine, start);
                _front[machine] = end;
                previous = machine;
            }

            if (!starts.IsEmpty)
            {
                starts[machine] = start;
            }
        }

        return end;
    }

    /// <summary>Moves the front from when each machine is free to when it is ready for this job.</summary>
    private void SetUpInWorkingHours(int job, int firstMachine)
    {
        for (var machine = firstMachine; machine < _front.Length && Has(ShopRules.Setups); machine++)
        {
            if (_instance.Visits(job, machine))
            {
                _front[machine] = Hours[machine].EndOfWork(_front[machine], SetupTicksFor(job, machine));
                _lastJobs[machine] = job;
            }
        }
    }
}

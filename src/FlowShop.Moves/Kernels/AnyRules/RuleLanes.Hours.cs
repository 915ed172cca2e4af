using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

// The vector form of placing a job under a calendar and transport times. It does not know no-wait.
internal sealed partial class RuleLanes<T, TLanes>
{
    /// <summary>For each machine; empty in a shop with neither rule.</summary>
    private readonly HoursLanes<T, TLanes>[] _hours;

    private static HoursLanes<T, TLanes>[] HoursOf(Instance shop)
    {
        if ((shop.Rules & SupportedRules.Hours) == 0)
        {
            return [];
        }

        var latestEnd = LatestEnd.Of(shop);
        var machines = Enumerable.Range(0, shop.MachineCount);
        return [.. machines.Select(machine => new HoursLanes<T, TLanes>(shop.OpenHoursOf(machine), latestEnd))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TLanes AppendInWorkingHours(int job, TLanes mask)
    {
        ref var fronts = ref Fronts[0];
        ref var times = ref _times[job * _instance.MachineCount];
        var end = Broadcast(_instance.ReleaseTick(job));
        var previous = -1;
        foreach (var machine in Routes[job])
        {
            var cell = machine * TLanes.Count;
            var front = TLanes.Load(in fronts, cell);
            var way = Broadcast(
                previous >= 0 && Has(ShopRules.Transport) ? _instance.TransportTicksBetween(previous, machine) : 0
            );
            var start = TLanes.Max(end + way, Has(ShopRules.Setups) ? ReadyInWorkingHours(machine, front) : front);

            var time = Unsafe.Add(ref times, machine);
            end = start;
            if (time != T.Zero && _instance.IsUnbroken(machine))
            {
                start = _hours[machine].NextStart(start, TLanes.Broadcast(time));
                end = start + TLanes.Broadcast(time);
            }
            else if (time != T.Zero)
            {
                // Only with blocking does it matter when the work begins.
                start = Has(ShopRules.Blocking) ? _hours[machine].NextStart(start, Broadcast(1)) : start;
                end = _hours[machine].EndOfWork(start, TLanes.Broadcast(time));
            }

            TLanes.Store(TLanes.Select(mask, end, front), ref fronts, cell);
            if (Has(ShopRules.Blocking) && previous >= 0)
            {
                var held = previous * TLanes.Count;
                TLanes.Store(TLanes.Select(mask, start - way, TLanes.Load(in fronts, held)), ref fronts, held);
            }

            previous = machine;
        }

        return end;
    }

    /// <summary>The caller has added the setups to the fronts as if the machine never closed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes ReadyInWorkingHours(int machine, TLanes front)
    {
        var setup = TLanes.Load(in ReadyAfterSetups[0], machine * TLanes.Count) - front;
        return TLanes.Select(TLanes.LessThanMask(default, setup), _hours[machine].EndOfWork(front, setup), front);
    }
}

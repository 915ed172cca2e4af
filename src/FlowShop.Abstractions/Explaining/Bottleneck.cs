namespace FlowShop;

/// <summary>The machine that is busy for the largest share of its open time.</summary>
/// <remarks>Time counts from 0, or from <see cref="Instance.NowTick"/>, until the last job ends.</remarks>
public sealed class Bottleneck
{
    private Bottleneck(int machine, long busyTicks, long openTicks)
    {
        Machine = machine;
        BusyTicks = busyTicks;
        OpenTicks = openTicks;
    }

    /// <summary>The machine. Of several with the same share it is the first.</summary>
    public int Machine { get; }

    /// <summary>The ticks of its work and its setups.</summary>
    public long BusyTicks { get; }

    /// <summary>The ticks for which it is open.</summary>
    public long OpenTicks { get; }

    /// <summary>The busy time over the open time: above 0, and at most 1.</summary>
    public double Share => (double)BusyTicks / OpenTicks;

    /// <returns>Null if no machine has anything left to do.</returns>
    internal static Bottleneck? Find(Instance shop, Lazy<Timetable> times, long end)
    {
        var start = shop.NowTick ?? 0;

        // This spares most large shops the timetable.
        var isOnlyWork = shop.NowTick is null && !shop.Rules.HasFlag(ShopRules.Setups);

        Bottleneck? busiest = null;
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            var busy = isOnlyWork ? shop.MachineLoads[machine] : BusyTicksOf(shop, times.Value, machine);
            var candidate = new Bottleneck(machine, busy, shop.OpenHoursOf(machine).OpenTicksBetween(start, end));
            if (busy > 0 && (busiest is null || candidate.IsBusierThan(busiest)))
            {
                busiest = candidate;
            }
        }

        return busiest;
    }

    private static long BusyTicksOf(Instance shop, Timetable times, int machine)
    {
        var now = shop.NowTick ?? 0;
        long busy = 0;
        for (var job = 0; job < shop.JobCount; job++)
        {
            if (shop.PastOf(job, machine) is not { } past)
            {
                busy += shop.Time(job, machine) + times.SetupLeft(job, machine);
            }
            else if (past.End > now && shop.Visits(job, machine))
            {
                busy += shop.OpenHoursOf(machine).OpenTicksBetween(now, past.End);
            }
        }

        return busy;
    }

    /// <summary>Cross-multiplying keeps the comparison exact.</summary>
    private bool IsBusierThan(Bottleneck other) =>
        (Int128)BusyTicks * other.OpenTicks > (Int128)other.BusyTicks * OpenTicks;
}

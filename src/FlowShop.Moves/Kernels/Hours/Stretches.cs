using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Moves;

/// <summary>The fast form of the machines' <see cref="OpenHours"/>, for work that comes in the order of time.</summary>
/// <remarks>
/// The stretches of all machines stand in one list, and each <see cref="Moment"/> keeps its place there, so nothing is
/// searched for. Before a machine's first stretch stands one that ends before 0. Work that cannot be done in time
/// starts there, and no step leaves a machine's part of the list.
/// </remarks>
internal readonly struct Stretches
{
    private readonly Instance _shop;
    private readonly Stretch[] _all;

    /// <summary>For each machine, the place of its first real stretch.</summary>
    private readonly int[] _firstOf;

    public Stretches(Instance shop)
    {
        _shop = shop;
        _firstOf = new int[shop.MachineCount];
        var all = new List<Stretch>();
        var firstOfHours = new Dictionary<OpenHours, int>();
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            var hours = shop.OpenHoursOf(machine);
            if (firstOfHours.TryAdd(hours, all.Count + 1))
            {
                all.Add(new Stretch(-OpenHours.Never, End: -1, ClosedBefore: 0));
                for (var stretch = 0; stretch < hours.Starts.Length; stretch++)
                {
                    var start = hours.Starts[stretch];
                    all.Add(new Stretch(start, hours.Ends[stretch], start - hours.OpenBefore[stretch]));
                }
            }

            _firstOf[machine] = firstOfHours[hours];
        }

        _all = [.. all];
    }

    /// <summary>A tick on a machine, from which work can go on in either direction.</summary>
    public Moment MomentAt(long tick, int machine) =>
        new(tick, _firstOf[machine] + _shop.OpenHoursOf(machine).StretchAt(tick));

    /// <summary>When work ends that may begin at a moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Moment EndOfWork(Moment earliest, long work, bool mayNotPause)
    {
        if (work == 0)
        {
            return earliest;
        }

        var (tick, place) = earliest;
        var end = Bits.Max(tick, At(place).Start) + work;
        while (end > At(place).End)
        {
            // What was not done in this stretch is done in the next.
            var left = mayNotPause ? work : Bits.Min(work, end - At(place).End);
            place++;
            end = Bits.Max(tick, At(place).Start) + left;
        }

        return new Moment(end, place);
    }

    /// <summary>The last moment from which work ends by another. It is before 0 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Moment LatestStartOfWork(Moment latest, long work, bool mayNotPause)
    {
        if (work == 0)
        {
            return latest;
        }

        var (tick, place) = latest;
        var start = Bits.Min(tick, At(place).End) - work;
        while (start < At(place).Start)
        {
            var left = mayNotPause ? work : Bits.Min(work, At(place).Start - start);
            place--;
            start = Bits.Min(tick, At(place).End) - left;
        }

        return new Moment(start, place);
    }

    /// <summary>The open ticks from an end of work to a latest start, or more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MostOpenTicksBetween(Moment end, Moment start)
    {
        var openBeforeEnd = Bits.Min(end.Tick, At(end.Place).End) - At(end.Place).ClosedBefore;
        var openBeforeStart = Bits.Max(start.Tick, At(start.Place).Start) - At(start.Place).ClosedBefore;
        return openBeforeStart - openBeforeEnd;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Stretch At(nint place) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_all), place);

    private readonly record struct Stretch(long Start, long End, long ClosedBefore);
}

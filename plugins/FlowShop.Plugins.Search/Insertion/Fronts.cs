using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>
/// Taillard's heads, or his tails: how long each machine is held by the first jobs of an order, or by its last. A machine's values for
/// neighbouring positions lie side by side, so that a vector's lanes can be positions.
/// </summary>
internal sealed class Fronts<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly Instance _instance;
    private readonly bool _areTails;
    private readonly Aligned<T> _table;

    public Fronts(Instance instance, bool areTails)
    {
        // A vector may reach past the last position. An odd number of cache lines keeps the machines from evicting each other.
        (_instance, _areTails, Stride) = (
            instance,
            areTails,
            Bits.RoundUp(instance.JobCount + 2 + LaneChoice.MostLanes, 32) | 32
        );
        _table = new(checked(Stride * instance.MachineCount));
    }

    /// <summary>The step from one machine to the next.</summary>
    public int Stride { get; }

    /// <summary>The first machine's value for the jobs before a position, or for those from it on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(int position, int count) =>
        ref _table[_areTails ? _instance.JobCount - count + position : position];

    /// <summary>Stores heads that were worked out elsewhere.</summary>
    public void Set(int position, ReadOnlySpan<long> front)
    {
        for (var machine = 0; machine < front.Length; machine++)
        {
            _table[(machine * Stride) + position] = T.CreateTruncating(front[machine]);
        }
    }

    /// <summary>Brings the table up to date for an order of which some jobs, at this table's end, have not changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(ReadOnlySpan<int> order, int unchanged)
    {
        nint step = _areTails ? -1 : 1,
            machines = _instance.MachineCount,
            firstMachine = _areTails ? machines - 1 : 0,
            stride = step * Stride;

        // Two jobs at a time: each machine waits for the one before it, and the second job fills that wait. A last odd job overwrites its stand-in partner.
        for (var done = unchanged; done < order.Length; done += 2)
        {
            var (position, isPair) = (_areTails ? order.Length - 1 - done : done, done + 1 < order.Length);
            ref var first = ref Unsafe.AsRef(in _instance.TimesOf(order[position])[0]);
            ref var second = ref isPair
                ? ref Unsafe.AsRef(in _instance.TimesOf(order[position + (int)step])[0])
                : ref first;
            ref var before = ref At(_areTails ? position + 1 : position, order.Length);
            long firstEnd = 0,
                secondEnd = 0;
            for (
                nint left = machines,
                    machine = firstMachine,
                    cell = firstMachine * Stride,
                    secondStep = isPair ? 2 * step : step;
                left > 0;
                left--, machine += step, cell += stride
            )
            {
                firstEnd =
                    Bits.Max(firstEnd, long.CreateTruncating(Unsafe.Add(ref before, cell)))
                    + Unsafe.Add(ref first, machine);
                secondEnd = Bits.Max(secondEnd, firstEnd) + Unsafe.Add(ref second, machine);
                Unsafe.Add(ref before, cell + secondStep) = T.CreateTruncating(secondEnd);
                Unsafe.Add(ref before, cell + step) = T.CreateTruncating(firstEnd);
            }
        }
    }
}

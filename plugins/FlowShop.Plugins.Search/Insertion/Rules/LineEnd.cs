using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>
/// Heads or tails under blocking, setups and releases. Tails are the heads of the mirrored line, in which jobs and machines come last first
/// and a release is a delivery time after the job's last machine.
/// </summary>
internal sealed class LineEnd<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly LineTables<T> _tables;
    private readonly bool _isBlocking;
    private readonly T[] _rows;
    private readonly long[] _peaks;

    public LineEnd(Instance shop, LineTables<T> tables, bool isStart)
    {
        (_tables, _isBlocking, Step, FirstMachine) = (
            tables,
            shop.Rules.HasFlag(ShopRules.Blocking),
            isStart ? 1 : -1,
            isStart ? 0 : shop.MachineCount - 1
        );
        (_rows, _peaks) = (new T[(shop.JobCount + 2) * tables.Width], new long[shop.JobCount + 2]);
        Narrowing.Copy(isStart ? shop.ReadyTicks : [], _rows.AsSpan(1));
    }

    /// <summary>From a machine or a position to the next, as this end sees them.</summary>
    public int Step { get; }

    public int FirstMachine { get; }

    /// <summary>When the first jobs from this end leave each machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Row(int jobs) => ref _rows[(jobs * _tables.Width) + 1];

    /// <summary>The latest delivery among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Peak(int jobs) => _peaks[jobs];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Entry(int job) => Step > 0 ? _tables.Releases[job] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Delivery(int job) => Step > 0 ? 0 : _tables.Releases[job];

    /// <summary>The setups between a family nearer to this end and one farther from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Setups(int near, int far) =>
        ref Step > 0 ? ref _tables.Setups(near, far) : ref _tables.Setups(far, near);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(ReadOnlySpan<int> order, int unchanged)
    {
        for (var done = unchanged; done < order.Length; done++)
        {
            var position = Step > 0 ? done : order.Length - 1 - done;
            _peaks[done + 1] = Math.Max(
                _peaks[done],
                Place(order[position], _tables.FamilyAt(order, position - Step), done, ref Row(done + 1))
            );
        }
    }

    /// <summary>Writes when a job that follows the first ones leaves each machine, and returns when it is delivered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Place(int job, int familyBefore, int jobsBefore, ref T leaves)
    {
        ref T before = ref Row(jobsBefore),
            times = ref _tables.Times(job),
            setups = ref Setups(familyBefore, _tables.FamilyOf(job));
        nint step = Step,
            machine = FirstMachine,
            left = _tables.Width - 2;
        var now = Bits.Max(Entry(job), At(ref before, machine) + At(ref setups, machine));
        if (_isBlocking)
        {
            for (; left > 0; left--, machine += step)
            {
                now = Bits.Max(
                    now + At(ref times, machine),
                    At(ref before, machine + step) + At(ref setups, machine + step)
                );
                Unsafe.Add(ref leaves, machine) = T.CreateTruncating(now);
            }
        }

        for (; left > 0; left--, machine += step)
        {
            now = Bits.Max(now, At(ref before, machine) + At(ref setups, machine)) + At(ref times, machine);
            Unsafe.Add(ref leaves, machine) = T.CreateTruncating(now);
        }

        return now + Delivery(job);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long At(ref T row, nint machine) => long.CreateTruncating(Unsafe.Add(ref row, machine));
}

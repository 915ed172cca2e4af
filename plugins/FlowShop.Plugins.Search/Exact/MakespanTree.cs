using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Branches at either end for the makespan. A bound is the largest, over the machines, of the load and the idle time at both ends.</summary>
/// <remarks>For each machine a node holds, for the front and then the back, when that end frees it and the rest: the open jobs' load and the other end's time.</remarks>
internal sealed class MakespanTree<T, TLanes> : Tree
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private const int PerMachine = 4;

    private readonly Instance _instance;
    private readonly int _jobs;
    private readonly int _machines;
    private readonly int _words;
    private readonly JobBlocks<T> _times;
    private readonly Aligned<T> _nodes;
    private readonly Aligned<ulong> _open;

    // For the front and then the back.
    private readonly Aligned<T> _bounds;
    private readonly Aligned<ulong> _survivors;

    public MakespanTree(Instance instance)
    {
        (_instance, _jobs, _machines, _words) = (
            instance,
            instance.JobCount,
            instance.MachineCount,
            Bits.WordsFor(instance.JobCount)
        );
        (_times, _nodes, _open, _bounds, _survivors) = (
            new(_jobs, _machines),
            new(_jobs * PerMachine * _machines),
            new(_jobs * _words),
            new(128 * _words),
            new(2 * _words)
        );
        var row = new T[_machines];
        for (var job = 0; job < _jobs; job++)
        {
            Narrowing.Copy(instance.TimesOf(job), row.AsSpan());
            _times.Set(job, row);
        }

        // No job reaches a machine sooner than the quickest does, so an end with no job may start from there.
        var (heads, tails) = LeastTimes.Of(instance);
        for (var machine = 0; machine < _machines; machine++)
        {
            var load = instance.MachineLoads[machine];
            Narrowing.Copy(
                [heads[machine], load + tails[machine], tails[machine], load + heads[machine]],
                _nodes.Slice(PerMachine * machine, PerMachine)
            );
        }

        Bits.Fill(_open.Slice(0, _words), _jobs);
    }

    public override long Effort => 150 + ((long)_machines * (10 + (_jobs / 8)));

    /// <summary>Bounds every child at both ends at once. A lane is a job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Branch(int depth, long incumbent, Span<Child> children)
    {
        ref T node = ref _nodes[depth * PerMachine * _machines],
            bounds = ref _bounds[0];
        ref ulong open = ref _open[depth * _words],
            survivors = ref _survivors[0];
        nint last = _machines - 1,
            words = _words;
        var ceiling = TLanes.Broadcast(T.CreateTruncating(incumbent));
        int atFront = 0,
            atBack = 0;
        for (var word = 0; word < words; word++)
        {
            ulong frontBits = 0,
                backBits = 0,
                candidates = Unsafe.Add(ref open, word);
            for (var left = candidates; left != 0; )
            {
                var lane = BitOperations.TrailingZeroCount(left) & -TLanes.Count;
                var slot = (word << 6) + lane;
                ref var block = ref _times.At(slot);
                TLanes front = default,
                    back = default,
                    frontBound = default,
                    backBound = default;
                for (nint forward = 0, backward = last; backward >= 0; forward++, backward--)
                {
                    front = TLanes.Max(front, TLanes.Broadcast(Unsafe.Add(ref node, PerMachine * forward)));
                    frontBound = TLanes.Max(
                        frontBound,
                        front + TLanes.Broadcast(Unsafe.Add(ref node, (PerMachine * forward) + 1))
                    );
                    front += TLanes.Load(in block, forward * JobBlocks<T>.Stride);
                    back = TLanes.Max(back, TLanes.Broadcast(Unsafe.Add(ref node, (PerMachine * backward) + 2)));
                    backBound = TLanes.Max(
                        backBound,
                        back + TLanes.Broadcast(Unsafe.Add(ref node, (PerMachine * backward) + 3))
                    );
                    back += TLanes.Load(in block, backward * JobBlocks<T>.Stride);
                }

                TLanes.Store(frontBound, ref bounds, slot);
                TLanes.Store(backBound, ref bounds, (64 * words) + slot);
                frontBits |= TLanes.LessThan(frontBound, ceiling) << lane;
                backBits |= TLanes.LessThan(backBound, ceiling) << lane;
                left &= ~(((1UL << TLanes.Count) - 1) << lane);
            }

            atFront += BitOperations.PopCount(Unsafe.Add(ref survivors, word) = frontBits & candidates);
            atBack += BitOperations.PopCount(Unsafe.Add(ref survivors, words + word) = backBits & candidates);
        }

        if (atFront == 0 || atBack == 0)
        {
            return 0;
        }

        // Either end reaches every order. The one with fewer children, or else with higher bounds, keeps the tree small.
        var end = atBack < atFront || (atBack == atFront && SumOfBounds(1) > SumOfBounds(0)) ? 1 : 0;
        var count = 0;
        for (var word = 0; word < words; word++)
        {
            for (var bits = Unsafe.Add(ref survivors, (end * words) + word); bits != 0; bits &= bits - 1)
            {
                var job = Bits.Lowest(word, bits);
                children[count++] = new(
                    long.CreateTruncating(Unsafe.Add(ref bounds, (end * 64 * words) + job)),
                    (2 * job) + end
                );
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Descend(int depth, int move)
    {
        nint end = move & 1,
            step = 1 - (2 * end),
            machine = end * (_machines - 1),
            own = 2 * end,
            other = 2 - own;
        ref var times = ref Unsafe.AsRef(in _instance.TimesOf(move >> 1)[0]);
        ref T above = ref _nodes[depth * PerMachine * _machines],
            below = ref _nodes[(depth + 1) * PerMachine * _machines];
        long now = 0;
        for (var left = _machines; left > 0; left--, machine += step)
        {
            ref T was = ref Unsafe.Add(ref above, PerMachine * machine),
                next = ref Unsafe.Add(ref below, PerMachine * machine);
            long free = long.CreateTruncating(Unsafe.Add(ref was, own)),
                time = Unsafe.Add(ref times, machine),
                idle = (now - free) & ~((now - free) >> 63);
            now = idle + (free + time);
            Unsafe.Add(ref next, own) = T.CreateTruncating(now);
            Unsafe.Add(ref next, own + 1) = Unsafe.Add(ref was, own + 1) - T.CreateTruncating(time);
            Unsafe.Add(ref next, other) = Unsafe.Add(ref was, other);
            Unsafe.Add(ref next, other + 1) = Unsafe.Add(ref was, other + 1) + T.CreateTruncating(idle);
        }

        ref var open = ref _open[depth * _words];
        for (var word = 0; word < _words; word++)
        {
            Unsafe.Add(ref open, _words + word) = Unsafe.Add(ref open, word);
        }

        Unsafe.Add(ref open, _words + (move >> 7)) ^= 1UL << (move >> 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SumOfBounds(int end)
    {
        double sum = 0;
        for (var word = 0; word < _words; word++)
        {
            for (var bits = _survivors[(end * _words) + word]; bits != 0; bits &= bits - 1)
            {
                sum += long.CreateTruncating(_bounds[(end * 64 * _words) + Bits.Lowest(word, bits)]);
            }
        }

        return sum;
    }
}

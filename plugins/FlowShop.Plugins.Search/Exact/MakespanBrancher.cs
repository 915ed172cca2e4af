using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Branches for the makespan. A node fixes a prefix and a suffix, and grows on either side.</summary>
/// <remarks>
/// A machine must do the prefix, all open jobs and the suffix. So its load plus its idle time on both sides bounds the
/// makespan, and a node's bound is the largest of these. A node holds two numbers for each machine and side:
/// <list type="bullet">
/// <item>The front is when that side has finished with the machine. For the suffix, time runs backwards.</item>
/// <item>The rest is what must still follow there: the open jobs' load, and the other side's front.</item>
/// </list>
/// </remarks>
internal sealed class MakespanBrancher<T, TLanes> : Brancher
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    // A machine's numbers lie side by side: the prefix's front and rest, then the suffix's.
    private const int Front = 0;
    private const int Rest = 1;
    private const int NumbersPerSide = 2;
    private const int NumbersPerMachine = 2 * NumbersPerSide;

    private readonly Instance _instance;
    private readonly int _jobs;
    private readonly int _machines;
    private readonly int _words;

    /// <summary>Each job's times, in the slot of its own number.</summary>
    private readonly JobTiles<T> _times;

    /// <summary>The numbers of the node at each depth.</summary>
    private readonly Aligned<T> _nodes;

    /// <summary>The set of the open jobs at each depth.</summary>
    private readonly Aligned<ulong> _open;

    /// <summary>For each side, the bound of the child that puts each job there.</summary>
    /// <remarks>
    /// The prefix's bounds come first, padded to a multiple of 64 jobs. So an index here is also the number of that
    /// child's bit in the set of survivors.
    /// </remarks>
    private readonly Aligned<T> _childBounds;

    /// <summary>For each side, the set of the jobs whose child there is not pruned.</summary>
    private readonly Aligned<ulong> _survivors;

    public MakespanBrancher(Instance instance)
    {
        _instance = instance;
        _jobs = instance.JobCount;
        _machines = instance.MachineCount;
        _words = BitSet.WordsFor(_jobs);
        _times = new JobTiles<T>(_jobs, _machines);
        _nodes = new Aligned<T>(_jobs * NumbersPerMachine * _machines);
        _open = new Aligned<ulong>(_jobs * _words);
        _childBounds = new Aligned<T>(2 * BitSet.BitsPerWord * _words);
        _survivors = new Aligned<ulong>(2 * _words);

        CopyTimes();
        BuildRoot();
    }

    public override long CyclesPerNode => 150 + ((long)_machines * (10 + (_jobs / 8)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Branch(int depth, long incumbent, Span<ChildNode> children)
    {
        FindSurvivors(depth, incumbent, out var prefixChildren, out var suffixChildren);

        // The children on one side cover every order below the node. So if a side has none, no order is better.
        if (prefixChildren == 0 || suffixChildren == 0)
        {
            return 0;
        }

        return ListChildren(ChooseSide(prefixChildren, suffixChildren), children);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Descend(int depth, TreeMove move)
    {
        // The prefix (0) goes forwards from the first machine, and the suffix (1) backwards from the last.
        var side = (nint)move.Side;
        var machine = side * (_machines - 1);
        var step = 1 - (2 * side);
        var ownSide = NumbersPerSide * side;
        var otherSide = NumbersPerSide - ownSide;

        ref var times = ref Unsafe.AsRef(in _instance.TimesOf(move.Job)[0]);
        ref var parent = ref NodeAt(depth);
        ref var child = ref NodeAt(depth + 1);
        long end = 0;
        for (var machinesLeft = _machines; machinesLeft > 0; machinesLeft--, machine += step)
        {
            ref var before = ref Unsafe.Add(ref parent, NumbersPerMachine * machine);
            ref var after = ref Unsafe.Add(ref child, NumbersPerMachine * machine);
            var front = long.CreateTruncating(Unsafe.Add(ref before, ownSide + Front));
            var time = Unsafe.Add(ref times, machine);
            var idle = Bits.Max(end - front, 0);
            end = idle + (front + time);

            // The job's time was already in the other side's rest, so that grows only by the idle time.
            Unsafe.Add(ref after, ownSide + Front) = T.CreateTruncating(end);
            Unsafe.Add(ref after, ownSide + Rest) = Unsafe.Add(ref before, ownSide + Rest) - T.CreateTruncating(time);
            Unsafe.Add(ref after, otherSide + Front) = Unsafe.Add(ref before, otherSide + Front);
            Unsafe.Add(ref after, otherSide + Rest) =
                Unsafe.Add(ref before, otherSide + Rest) + T.CreateTruncating(idle);
        }

        CopyOpenJobsWithout(move.Job, depth);
    }

    /// <summary>One of a node's numbers, in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Broadcast(ref T node, nint machine, OrderSide side, int number)
    {
        var index = (NumbersPerMachine * machine) + ((NumbersPerSide * (int)side) + number);
        return TLanes.Broadcast(Unsafe.Add(ref node, index));
    }

    /// <summary>Bounds the children of a vector of jobs, on both sides at once. A lane is a job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ChildBounds BoundChildren(ref T node, ref T times, nint lastMachine)
    {
        TLanes prefixEnd = default;
        TLanes suffixEnd = default;
        TLanes prefixBound = default;
        TLanes suffixBound = default;

        // The prefix meets the machines forwards, and the suffix backwards.
        nint forward = 0;
        for (var backward = lastMachine; backward >= 0; backward--, forward++)
        {
            // The job is still open, so the rest includes its own time and counts from its start.
            var prefixStart = TLanes.Max(prefixEnd, Broadcast(ref node, forward, OrderSide.Prefix, Front));
            prefixBound = TLanes.Max(prefixBound, prefixStart + Broadcast(ref node, forward, OrderSide.Prefix, Rest));
            prefixEnd = prefixStart + TLanes.Load(in times, forward * JobTiles<T>.Stride);

            var suffixStart = TLanes.Max(suffixEnd, Broadcast(ref node, backward, OrderSide.Suffix, Front));
            suffixBound = TLanes.Max(suffixBound, suffixStart + Broadcast(ref node, backward, OrderSide.Suffix, Rest));
            suffixEnd = suffixStart + TLanes.Load(in times, backward * JobTiles<T>.Stride);
        }

        return new ChildBounds(prefixBound, suffixBound);
    }

    private void CopyTimes()
    {
        var narrowTimes = new T[_machines];
        for (var job = 0; job < _jobs; job++)
        {
            Narrowing.Copy(_instance.TimesOf(job), narrowTimes.AsSpan());
            _times.Set(job, narrowTimes);
        }
    }

    private void BuildRoot()
    {
        // A machine's least head is the soonest that any job can start on it, so an empty prefix may have that as its
        // front. Likewise an empty suffix has the least tail: the least time that any job needs after the machine.
        var least = LeastTimes.Of(_instance);
        for (var machine = 0; machine < _machines; machine++)
        {
            var head = least.Heads[machine];
            var tail = least.Tails[machine];
            var load = _instance.MachineLoads[machine];
            var numbers = _nodes.Slice(NumbersPerMachine * machine, NumbersPerMachine);
            Narrowing.Copy([head, load + tail, tail, load + head], numbers);
        }

        BitSet.Fill(_open.Slice(0, _words), _jobs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T NodeAt(int depth) => ref _nodes[depth * NumbersPerMachine * _machines];

    /// <summary>
    /// Fills <see cref="_childBounds"/> and <see cref="_survivors"/>, and counts each side's survivors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindSurvivors(int depth, long incumbent, out int prefixChildren, out int suffixChildren)
    {
        ref var node = ref NodeAt(depth);
        ref var childBounds = ref _childBounds[0];
        ref var open = ref _open[depth * _words];
        ref var survivors = ref _survivors[0];
        nint lastMachine = _machines - 1;
        nint words = _words;
        var ceiling = TLanes.Broadcast(T.CreateTruncating(incumbent));
        var bitsOfOneVector = (1UL << TLanes.Count) - 1;

        prefixChildren = 0;
        suffixChildren = 0;
        for (var word = 0; word < words; word++)
        {
            var openJobs = Unsafe.Add(ref open, word);
            ulong prefixSurvivors = 0;
            ulong suffixSurvivors = 0;

            // A vector that has no open job is skipped.
            var jobsLeft = openJobs;
            while (jobsLeft != 0)
            {
                var firstBit = BitOperations.TrailingZeroCount(jobsLeft) & -TLanes.Count;
                var firstJob = (word * BitSet.BitsPerWord) + firstBit;
                var bounds = BoundChildren(ref node, ref _times.At(firstJob), lastMachine);

                TLanes.Store(bounds.Prefix, ref childBounds, firstJob);
                TLanes.Store(bounds.Suffix, ref childBounds, (BitSet.BitsPerWord * words) + firstJob);
                prefixSurvivors |= TLanes.LessThanBits(bounds.Prefix, ceiling) << firstBit;
                suffixSurvivors |= TLanes.LessThanBits(bounds.Suffix, ceiling) << firstBit;
                jobsLeft &= ~(bitsOfOneVector << firstBit);
            }

            prefixSurvivors &= openJobs;
            suffixSurvivors &= openJobs;
            Unsafe.Add(ref survivors, word) = prefixSurvivors;
            Unsafe.Add(ref survivors, words + word) = suffixSurvivors;
            prefixChildren += BitOperations.PopCount(prefixSurvivors);
            suffixChildren += BitOperations.PopCount(suffixSurvivors);
        }
    }

    /// <summary>Chooses the side to extend, so as to keep the tree small.</summary>
    /// <remarks>
    /// It is the side with fewer children. In a tie, it is the one whose children's bounds have the larger sum.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private OrderSide ChooseSide(int prefixChildren, int suffixChildren)
    {
        if (suffixChildren != prefixChildren)
        {
            return suffixChildren < prefixChildren ? OrderSide.Suffix : OrderSide.Prefix;
        }

        return SumOfBounds(OrderSide.Suffix) > SumOfBounds(OrderSide.Prefix) ? OrderSide.Suffix : OrderSide.Prefix;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SumOfBounds(OrderSide side)
    {
        var firstWord = (int)side * _words;
        double sum = 0;
        for (var word = firstWord; word < firstWord + _words; word++)
        {
            for (var bits = _survivors[word]; bits != 0; bits = BitSet.WithoutLowest(bits))
            {
                sum += long.CreateTruncating(_childBounds[BitSet.Lowest(word, bits)]);
            }
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListChildren(OrderSide side, Span<ChildNode> children)
    {
        var words = _words;
        ref var survivors = ref _survivors[(int)side * words];
        ref var childBounds = ref _childBounds[(int)side * words * BitSet.BitsPerWord];

        var count = 0;
        for (var word = 0; word < words; word++)
        {
            for (var bits = Unsafe.Add(ref survivors, word); bits != 0; bits = BitSet.WithoutLowest(bits))
            {
                var job = BitSet.Lowest(word, bits);
                var bound = long.CreateTruncating(Unsafe.Add(ref childBounds, job));
                children[count] = new ChildNode(bound, new TreeMove(job, side));
                count++;
            }
        }

        return count;
    }

    /// <summary>Gives the next depth the open jobs of this one, except the job that has been placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyOpenJobsWithout(int job, int depth)
    {
        ref var parentOpen = ref _open[depth * _words];
        ref var childOpen = ref Unsafe.Add(ref parentOpen, _words);
        for (var word = 0; word < _words; word++)
        {
            Unsafe.Add(ref childOpen, word) = Unsafe.Add(ref parentOpen, word);
        }

        Unsafe.Add(ref childOpen, BitSet.WordOf(job)) ^= 1UL << job;
    }

    /// <summary>The bounds of a vector of jobs if they extend the prefix, and if they extend the suffix.</summary>
    private readonly record struct ChildBounds(TLanes Prefix, TLanes Suffix);
}

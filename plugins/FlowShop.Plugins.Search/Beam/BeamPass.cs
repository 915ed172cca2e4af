using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Beam search for the makespan, from both ends: scores all children of a level, and builds only the best of them.</summary>
internal sealed class BeamPass<T, TLanes, TReals> : IBeamPass
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
    where TReals : struct, ILanes<TReals, float>
{
    // Often enough to stop within milliseconds on the largest shops, and seldom enough to cost nothing on the smallest.
    private const int NodesBetweenClockChecks = 32;

    private readonly Instance _instance;
    private readonly OpenJobs<T> _jobs;
    private readonly Expander<T, TLanes, TReals> _expander;
    private readonly ulong[] _stillOpen;

    public BeamPass(Instance instance)
    {
        _instance = instance;
        _jobs = new OpenJobs<T>(instance, TLanes.Count, TReals.Count);
        _expander = new Expander<T, TLanes, TReals>(instance, _jobs);
        _stillOpen = new ulong[Bits.WordsFor(instance.JobCount)];
    }

    // Two levels, the shortlist, and a move for every depth.
    public long BytesPerWidth => (2 * Level<T>.BytesPerNode(_instance.MachineCount, _stillOpen.Length)) + (2 * sizeof(ulong)) + ((long)_instance.JobCount * sizeof(uint));

    public PassResult Run(int width, GuideKind guide, long incumbent, Pace pace)
    {
        var jobs = _instance.JobCount;
        Level<T> level = new(width, _instance.MachineCount, _stillOpen.Length), next = new(width, _instance.MachineCount, _stillOpen.Length);
        var (shortlist, history) = (new Shortlist(width), new List<uint[]>(jobs));
        var (isExhaustive, nodes) = (true, 0L);
        _jobs.OpenAll();
        _jobs.Set.CopyTo(level.Open(0));
        level.Count = 1;
        level.IdleShare(0, 0) = level.IdleShare(0, 1) = _instance.MachineCount;
        for (var depth = 0; depth < jobs; depth++)
        {
            var room = pace.WidthAfter(depth, level.Count, width);
            shortlist.Start(room);
            if (ExpandAll(level, incumbent, new Guide(guide, (depth + 1f) / jobs, incumbent), shortlist, pace) is not { } children)
            {
                return new PassResult(Trace(history, level, 0), false, nodes);
            }

            nodes += level.Count;
            isExhaustive &= children <= room;
            if (children == 0)
            {
                return new PassResult(null, isExhaustive, nodes);
            }

            history.Add(shortlist.Finish());
            BuildAll(history[^1], level, next);
            (level, next) = (next, level);
        }

        return new PassResult(Trace(history, level, Enumerable.Range(0, level.Count).MinBy(leaf => Makespan(level, leaf))), isExhaustive, nodes);
    }

    private static long Makespan(Level<T> level, int leaf)
    {
        ReadOnlySpan<T> front = level.Free(leaf, 0), back = level.Free(leaf, 1);
        long makespan = 0;
        for (var machine = 0; machine < front.Length; machine++)
        {
            makespan = Math.Max(makespan, long.CreateTruncating(front[machine] + back[^(machine + 1)]));
        }

        return makespan;
    }

    /// <summary>Returns the number of children that could beat the incumbent; null if time ran out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long? ExpandAll(Level<T> level, long incumbent, Guide guide, Shortlist shortlist, Pace pace)
    {
        long children = 0;
        for (var node = 0; node < level.Count; node++)
        {
            if (node % NodesBetweenClockChecks == 0 && pace.IsTimeUp)
            {
                return null;
            }

            children += _expander.Expand(level, node, incumbent, guide, shortlist);
        }

        return children;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BuildAll(uint[] moves, Level<T> level, Level<T> next)
    {
        Array.Clear(_stillOpen);
        next.Count = moves.Length;
        for (var node = 0; node < moves.Length; node++)
        {
            var (parent, job, end) = Move.Unpack(moves[node], _instance.JobCount);
            next.Build(node, level, parent, job, end, _instance.TimesOf(job));
            var open = next.Open(node);
            for (var word = 0; word < open.Length; word++)
            {
                _stillOpen[word] |= open[word];
            }
        }

        _jobs.Keep(_stillOpen);
    }

    /// <summary>A node's prefix, any jobs that it has not placed, and its suffix.</summary>
    private int[] Trace(List<uint[]> history, Level<T> level, int node)
    {
        var open = level.Open(node).ToArray();
        List<int>[] ends = [[], []];
        for (var depth = history.Count - 1; depth >= 0; depth--)
        {
            (node, var job, var end) = Move.Unpack(history[depth][node], _instance.JobCount);
            ends[end].Add(job);
        }

        ends[0].Reverse();
        return [.. ends[0], .. Enumerable.Range(0, _instance.JobCount).Where(job => ((open[job >> 6] >> job) & 1) != 0), .. ends[1]];
    }
}

/// <summary>Makes the pass for a choice of lanes.</summary>
internal sealed class BeamPassFactory(Instance instance) : ILaneFactory<IBeamPass>
{
    /// <summary>A node's bound is at most the incumbent, and placing a job raises no front or bound by more than the job's length.</summary>
    public static long LargestValue(Instance instance, long incumbent) => incumbent + instance.JobLengths.ToArray().Max();

    public IBeamPass Create<T, TLanes, TReals>()
        where T : unmanaged, IBinaryInteger<T>
        where TLanes : struct, ILanes<TLanes, T>
        where TReals : struct, ILanes<TReals, float> => new BeamPass<T, TLanes, TReals>(instance);
}

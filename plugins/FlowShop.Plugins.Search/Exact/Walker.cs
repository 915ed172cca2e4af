using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>One thread's depth-first walk, lowest bound first. It can pause after any node, and hand part of its work to another.</summary>
/// <param name="tree">Its own tree.</param>
/// <param name="jobs">The depth of the leaves.</param>
/// <param name="mostChildren">The children that it may keep waiting, at least the jobs.</param>
internal sealed class Walker(Tree tree, int jobs, int mostChildren)
{
    private const int MostSortedByInsertion = 64;

    private readonly Child[] _waiting = GC.AllocateUninitializedArray<Child>(mostChildren);
    private readonly Aligned<Frame> _frames = new(jobs);
    private int _depth = -1;

    public bool IsIdle => _depth < 0;

    /// <summary>Whether it could not go deeper within its memory.</summary>
    public bool IsFull { get; private set; }

    public long Nodes { get; private set; }

    /// <summary>The cost to beat, which falls when it finds a better order.</summary>
    public long Incumbent { get; set; }

    /// <summary>The last order that it found.</summary>
    public int[] Found { get; } = new int[jobs];

    public void StartAtRoot() => _depth = Push(0, 0) ? 0 : -1;

    /// <summary>Visits at most this many nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Walk(int nodes)
    {
        var (depth, left) = (_depth, nodes);
        while (depth >= 0 && left > 0)
        {
            ref var frame = ref _frames[depth];
            if (frame.Next == frame.End || _waiting[frame.Next].Bound >= Incumbent)
            {
                depth--;
                continue;
            }

            if (frame.End + jobs - depth - 1 > _waiting.Length)
            {
                IsFull = true;
                break;
            }

            var child = _waiting[frame.Next++];
            frame.Taken = child.Move;
            if (depth == jobs - 1)
            {
                Record(child.Bound);
                continue;
            }

            tree.Descend(depth, child.Move);
            depth += Push(depth + 1, frame.End) ? 1 : 0;
            left--;
        }

        (_depth, Nodes) = (depth, Nodes + nodes - left);
    }

    /// <summary>The least depth at which it has work to spare; null if there is none.</summary>
    public int? SpareDepth()
    {
        for (var depth = 0; depth <= _depth; depth++)
        {
            if (Live(depth).Length > (depth == _depth ? 1 : 0))
            {
                return depth;
            }
        }

        return null;
    }

    /// <summary>Takes every other waiting child of another walker's node, so that both get large and small ones.</summary>
    public void TakeFrom(Walker giver, int depth)
    {
        for (var above = 0; above < depth; above++)
        {
            _frames[above] = giver._frames[above] with { Next = 0, End = 0 };
            tree.Descend(above, _frames[above].Taken);
        }

        var live = giver.Live(depth);
        for (var index = 0; index < live.Length; index++)
        {
            (index % 2 == 0 ? _waiting : live)[index / 2] = live[index];
        }

        giver._frames[depth].End = giver._frames[depth].Next + (live.Length / 2);
        (_frames[depth], _depth) = (giver._frames[depth] with { Next = 0, End = (live.Length + 1) / 2 }, depth);
    }

    /// <summary>The least bound of what waits, and its share of the whole tree if siblings were of equal size.</summary>
    public (long Bound, double Share) Unexplored()
    {
        var (bound, share, ofOne) = (long.MaxValue, 0.0, 1.0);
        for (var depth = 0; depth <= _depth; depth++)
        {
            var live = Live(depth);
            ofOne /= Math.Max(1, _frames[depth].Children);
            (bound, share) = (live.IsEmpty ? bound : Math.Min(bound, live[0].Bound), share + (ofOne * live.Length));
        }

        return (bound, share);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Push(int depth, int start)
    {
        var children = _waiting.AsSpan(start);
        var count = tree.Branch(depth, Incumbent, children);
        if (count > MostSortedByInsertion)
        {
            children[..count].Sort();
        }

        for (var index = 1; index < count; index++)
        {
            var (child, place) = (children[index], index);
            for (; place > 0 && children[place - 1].Bound > child.Bound; place--)
            {
                children[place] = children[place - 1];
            }

            children[place] = child;
        }

        _frames[depth] = new Frame
        {
            Next = start,
            End = start + count,
            Children = count,
        };
        return count > 0;
    }

    private Span<Child> Live(int depth)
    {
        var (next, end) = (_frames[depth].Next, _frames[depth].End);
        while (end > next && _waiting[end - 1].Bound >= Incumbent)
        {
            end--;
        }

        return _waiting.AsSpan(next, end - next);
    }

    private void Record(long cost)
    {
        for (int depth = 0, front = 0, back = jobs; depth < jobs; depth++)
        {
            var move = _frames[depth].Taken;
            Found[(move & 1) == 0 ? front++ : --back] = move >> 1;
        }

        Incumbent = cost;
    }

    /// <summary>A node on the path: its children that wait, how many it had, and the one that the path goes through.</summary>
    private struct Frame
    {
        public int Next;
        public int End;
        public int Children;
        public int Taken;
    }
}

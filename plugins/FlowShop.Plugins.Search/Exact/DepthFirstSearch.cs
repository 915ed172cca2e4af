using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>One thread's branch and bound: depth first, and among siblings the lowest bound first.</summary>
/// <remarks>
/// It keeps its own stack instead of recursing, so that it can pause after any node and hand work to another thread.
/// The stack has a frame for each node on the path from the root. A frame owns a range of one array, which holds that
/// node's children by rising bound. The range of the next frame starts where that one ends.
/// </remarks>
/// <param name="brancher">A brancher that no other search uses.</param>
/// <param name="jobs">The number of jobs, which is the depth of the leaves.</param>
/// <param name="mostChildren">The room for waiting children. It must be at least the number of jobs.</param>
internal sealed class DepthFirstSearch(Brancher brancher, int jobs, int mostChildren)
{
    /// <summary>Most nodes have few children, and for those an insertion sort is faster than the library's.</summary>
    private const int MostSortedByInsertion = 64;

    private const int EmptyStack = -1;

    private readonly ChildNode[] _children = GC.AllocateUninitializedArray<ChildNode>(mostChildren);
    private readonly Aligned<Frame> _frames = new(jobs);

    /// <summary>The depth of the top frame.</summary>
    private int _depth = EmptyStack;

    /// <summary>Whether it has nothing left to visit.</summary>
    public bool IsIdle => _depth < 0;

    /// <summary>Whether it stopped because it had no room for the children of the next node.</summary>
    public bool IsOutOfMemory { get; private set; }

    /// <summary>The number of nodes that it has visited, without the root and the leaves.</summary>
    public long Nodes { get; private set; }

    /// <summary>The cost to beat. It falls when the search finds a better order.</summary>
    public long Incumbent { get; set; }

    /// <summary>The best order that this search itself has found, if it has found one.</summary>
    public int[] BestFound { get; } = new int[jobs];

    /// <summary>Makes the whole tree this search's work.</summary>
    public void StartAtRoot()
    {
        var hasChildren = PushFrame(depth: 0, start: 0);
        _depth = hasChildren ? 0 : EmptyStack;
    }

    /// <summary>Goes on for a number of nodes, or until it is idle or out of memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Visit(int nodes)
    {
        var depth = _depth;
        var nodesLeft = nodes;
        while (depth >= 0 && nodesLeft > 0)
        {
            // The children are sorted, so if the next is pruned then all the others are.
            ref var frame = ref _frames[depth];
            if (frame.Next == frame.End || _children[frame.Next].Bound >= Incumbent)
            {
                depth--;
                continue;
            }

            var mostGrandchildren = jobs - depth - 1;
            if (frame.End + mostGrandchildren > _children.Length)
            {
                IsOutOfMemory = true;
                break;
            }

            var child = _children[frame.Next];
            frame.Next++;
            frame.Taken = child.Move;
            var isLeaf = depth == jobs - 1;
            if (isLeaf)
            {
                RecordPath(child.Bound);
                continue;
            }

            brancher.Descend(depth, child.Move);
            nodesLeft--;
            if (PushFrame(depth + 1, frame.End))
            {
                depth++;
            }
        }

        _depth = depth;
        Nodes += nodes - nodesLeft;
    }

    /// <summary>The least depth at which it has a child to give away; null if there is none.</summary>
    public int? ShallowestSpareDepth()
    {
        for (var depth = 0; depth <= _depth; depth++)
        {
            // The top frame keeps one child, or this search would be left with nothing to do.
            var keptForItself = depth == _depth ? 1 : 0;
            if (WaitingAt(depth).Length > keptForItself)
            {
                return depth;
            }
        }

        return null;
    }

    /// <summary>Takes half of the children that wait at one depth of another search. This one must be idle.</summary>
    public void TakeFrom(DepthFirstSearch giver, int depth)
    {
        // It follows the giver's path, but leaves it the children that wait on the way.
        for (var above = 0; above < depth; above++)
        {
            _frames[above] = giver._frames[above] with { Next = 0, End = 0 };
            brancher.Descend(above, _frames[above].Taken);
        }

        // The children are dealt out in turn, so that both searches get large and small subtrees.
        var waiting = giver.WaitingAt(depth);
        for (var index = 0; index < waiting.Length; index++)
        {
            if (index % 2 == 0)
            {
                _children[index / 2] = waiting[index];
            }
            else
            {
                waiting[index / 2] = waiting[index];
            }
        }

        var leftToGiver = waiting.Length / 2;
        ref var giversFrame = ref giver._frames[depth];
        giversFrame.End = giversFrame.Next + leftToGiver;
        _frames[depth] = giversFrame with { Next = 0, End = waiting.Length - leftToGiver };
        _depth = depth;
    }

    public UnexploredWork Unexplored()
    {
        var bound = long.MaxValue;
        var share = 0.0;
        var shareOfOneChild = 1.0;
        for (var depth = 0; depth <= _depth; depth++)
        {
            var waiting = WaitingAt(depth);
            if (!waiting.IsEmpty)
            {
                bound = Math.Min(bound, waiting[0].Bound);
            }

            shareOfOneChild /= Math.Max(1, _frames[depth].ChildCount);
            share += shareOfOneChild * waiting.Length;
        }

        return new UnexploredWork(bound, share);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SortByBound(Span<ChildNode> children, int count)
    {
        if (count > MostSortedByInsertion)
        {
            children[..count].Sort();
            return;
        }

        for (var index = 1; index < count; index++)
        {
            var child = children[index];
            var place = index;
            while (place > 0 && children[place - 1].Bound > child.Bound)
            {
                children[place] = children[place - 1];
                place--;
            }

            children[place] = child;
        }
    }

    /// <summary>Branches the path's node at a depth, and writes its frame. Returns whether it has children.</summary>
    /// <param name="depth">The node's depth.</param>
    /// <param name="start">Where its children go in <see cref="_children"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool PushFrame(int depth, int start)
    {
        var children = _children.AsSpan(start);
        var count = brancher.Branch(depth, Incumbent, children);
        SortByBound(children, count);

        _frames[depth] = new Frame
        {
            Next = start,
            End = start + count,
            ChildCount = count,
        };
        return count > 0;
    }

    /// <summary>A frame's children that are neither visited nor pruned by the present incumbent.</summary>
    private Span<ChildNode> WaitingAt(int depth)
    {
        var next = _frames[depth].Next;
        var end = _frames[depth].End;
        while (end > next && _children[end - 1].Bound >= Incumbent)
        {
            end--;
        }

        return _children.AsSpan(next, end - next);
    }

    /// <summary>Keeps the order of the path, which has reached a leaf that beats the incumbent.</summary>
    private void RecordPath(long cost)
    {
        var firstFree = 0;
        var lastFree = jobs - 1;
        for (var depth = 0; depth < jobs; depth++)
        {
            var move = _frames[depth].Taken;
            if (move.Side == OrderSide.Prefix)
            {
                BestFound[firstFree] = move.Job;
                firstFree++;
            }
            else
            {
                BestFound[lastFree] = move.Job;
                lastFree--;
            }
        }

        Incumbent = cost;
    }

    /// <summary>The search's state at one node of the path.</summary>
    private struct Frame
    {
        /// <summary>The index in <see cref="_children"/> of the next child to visit.</summary>
        public int Next;

        /// <summary>The index after the last child.</summary>
        public int End;

        /// <summary>The number of children that the node had at first.</summary>
        public int ChildCount;

        /// <summary>The move to the child that the path goes through.</summary>
        public TreeMove Taken;
    }
}

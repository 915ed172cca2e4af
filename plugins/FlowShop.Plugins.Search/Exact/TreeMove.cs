using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>The step from a node of the branch-and-bound tree to a child: one more job on one side.</summary>
internal readonly struct TreeMove : IComparable<TreeMove>
{
    /// <summary>The side is the lowest bit, and the job is above it. That keeps a waiting child small.</summary>
    private readonly int _packed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TreeMove(int job, OrderSide side) => _packed = (2 * job) + (int)side;

    public int Job => _packed >> 1;

    public OrderSide Side => (OrderSide)(_packed & 1);

    public int CompareTo(TreeMove other) => _packed.CompareTo(other._packed);
}

using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>How a node comes from its parent: one job, placed at the front (0) or the back (1).</summary>
internal readonly record struct Move(int Parent, int Job, int End)
{
    /// <summary>The widest beam whose moves fit 32 bits.</summary>
    public static long MostParents(int jobs) => int.MaxValue / jobs;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Move Unpack(uint packed, int jobs)
    {
        var (parent, job) = Math.DivRem((int)(packed >> 1), jobs);
        return new Move(parent, job, (int)(packed & 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Pack(int jobs) => ((uint)((Parent * jobs) + Job) << 1) | (uint)End;
}

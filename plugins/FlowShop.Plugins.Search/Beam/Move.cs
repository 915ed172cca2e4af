using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Packs how a node comes from the level above, its parent and one more job, into 32 bits.</summary>
internal readonly struct Move(int jobs)
{
    private readonly int _jobBits = BitOperations.Log2((uint)jobs) + 1;

    /// <summary>The widest beam whose moves fit.</summary>
    public int MostParents => 1 << (31 - _jobBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Pack(int parent, int job) => (uint)((parent << _jobBits) | job);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Parent, int Job) Unpack(uint move) => ((int)(move >> _jobBits), (int)(move & ((1u << _jobBits) - 1)));
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Packs a move of the beam into 32 bits.</summary>
/// <remarks>
/// A move says how a node is made: the index of its parent in the level above, and the job that it adds. The job takes
/// the low bits, as few as the shop needs, and the parent the rest.
/// </remarks>
internal readonly struct MovePacking(int jobs)
{
    private readonly int _jobBits = BitOperations.Log2((uint)jobs) + 1;

    /// <summary>The widest beam whose moves fit, with the sign bit left clear.</summary>
    public int MostParents => 1 << (31 - _jobBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Pack(int parent, int job) => (uint)((parent << _jobBits) | job);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ParentOf(uint move) => (int)(move >> _jobBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int JobOf(uint move) => (int)(move & ((1u << _jobBits) - 1));
}

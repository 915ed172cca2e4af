using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>A shop's times and setups as a lane's type. Each row has a zero before its first machine and after its last, so that a kernel may look one past either end.</summary>
internal sealed class LineTables<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly int[] _families;
    private readonly T[] _times;
    private readonly T[] _setups;

    public LineTables(Instance shop)
    {
        HasSetups = shop.Rules.HasFlag(ShopRules.Setups);
        (Width, Edge) = (shop.MachineCount + 2, HasSetups ? shop.FamilyNames.Count : 1);
        (_families, Releases) = (
            [.. Enumerable.Range(0, shop.JobCount).Select(job => HasSetups ? shop.FamilyOf(job) : 0)],
            [.. Enumerable.Range(0, shop.JobCount).Select(shop.ReleaseTick)]
        );
        (_times, _setups) = (new T[shop.JobCount * Width], new T[(Edge + 1) * (Edge + 1) * Width]);
        for (var job = 0; job < shop.JobCount; job++)
        {
            Narrowing.Copy(shop.TimesOf(job), _times.AsSpan((job * Width) + 1));
        }

        List<int> members = HasSetups ? [.. Enumerable.Range(0, shop.JobCount).DistinctBy(shop.FamilyOf)] : [];
        foreach (var before in members.Append(-1))
        {
            members.ForEach(job =>
                Narrowing.Copy(
                    shop.SetupTicksBetween(before, job),
                    _setups.AsSpan(SetupIndex(before < 0 ? Edge : _families[before], _families[job]))
                )
            );
        }
    }

    public bool HasSetups { get; }

    /// <summary>The length of a row.</summary>
    public int Width { get; }

    /// <summary>The family that stands for the start of the order, and for its end. It is also the number of the others.</summary>
    public int Edge { get; }

    public long[] Releases { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FamilyAt(ReadOnlySpan<int> order, int position) =>
        (uint)position < order.Length ? _families[order[position]] : Edge;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FamilyOf(int job) => _families[job];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Times(int job) => ref _times[(job * Width) + 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Setups(int from, int to) => ref _setups[SetupIndex(from, to)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SetupIndex(int from, int to) => (((from * (Edge + 1)) + to) * Width) + 1;
}

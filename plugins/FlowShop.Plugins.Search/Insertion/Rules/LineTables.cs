using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>A shop's times and setups as a lane's type. Each row has a zero before its first machine and after its last, so that a kernel may look one past either end.</summary>
/// <remarks>A block holds a row's values for <see cref="Block"/> jobs of neighbouring numbers, machine by machine.</remarks>
internal sealed class LineTables<T>
    where T : unmanaged, IBinaryInteger<T>
{
    public const int Block = LaneChoice.MostLanes;

    private readonly int _jobSlots;
    private readonly int[] _families;
    private readonly T[] _times;
    private readonly T[] _setups;
    private readonly Aligned<T> _timeBlocks;
    private readonly Aligned<T> _setupBlocks;
    private readonly Aligned<T> _releases;

    public LineTables(Instance shop)
    {
        var hasSetups = shop.Rules.HasFlag(ShopRules.Setups);
        (Width, _jobSlots, Edge) = (shop.MachineCount + 2, Bits.RoundUp(shop.JobCount, Block), hasSetups ? shop.FamilyNames.Count : 1);
        _families = [.. Enumerable.Range(0, shop.JobCount).Select(job => hasSetups ? shop.FamilyOf(job) : 0)];
        (_times, _setups) = (new T[shop.JobCount * Width], new T[(Edge + 1) * (Edge + 1) * Width]);
        (_timeBlocks, _setupBlocks, _releases) = (new(_jobSlots * Width), new(2 * (Edge + 1) * _jobSlots * Width), new(2 * _jobSlots));
        List<int> members = hasSetups ? [.. Enumerable.Range(0, shop.JobCount).DistinctBy(shop.FamilyOf)] : [];
        foreach (var (before, job) in from before in members.Append(-1) from job in members select (before, job))
        {
            Narrowing.Copy(shop.SetupsBetween(before, job), _setups.AsSpan(SetupIndex(before < 0 ? Edge : _families[before], _families[job])));
        }

        for (var job = 0; job < shop.JobCount; job++)
        {
            Narrowing.Copy(shop.TimesOf(job), _times.AsSpan((job * Width) + 1));
            _releases[job] = T.CreateTruncating(shop.Release(job));
            Spread(ref Times(job), ref TimeBlock(job));
            for (var family = 0; hasSetups && family <= Edge; family++)
            {
                Spread(ref Setups(family, _families[job]), ref SetupBlock(family, job, isBefore: true));
                Spread(ref Setups(_families[job], family), ref SetupBlock(family, job, isBefore: false));
            }
        }
    }

    /// <summary>The length of a row.</summary>
    public int Width { get; }

    /// <summary>The family that stands for the start of the order, and for its end.</summary>
    public int Edge { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FamilyAt(ReadOnlySpan<int> order, int position) => (uint)position < order.Length ? _families[order[position]] : Edge;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FamilyOf(int job) => _families[job];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Times(int job) => ref _times[(job * Width) + 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Setups(int from, int to) => ref _setups[SetupIndex(from, to)];

    /// <summary>The releases from a job on, or as many zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Releases(int job, bool areReal) => ref _releases[areReal ? job : _jobSlots + job];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T TimeBlock(int job) => ref _timeBlocks[BlockIndex(job)];

    /// <summary>The setups between a family and the jobs from one on, with the family before them or after.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T SetupBlock(int family, int job, bool isBefore) => ref _setupBlocks[(((2 * family) + (isBefore ? 0 : 1)) * _jobSlots * Width) + BlockIndex(job)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SetupIndex(int from, int to) => (((from * (Edge + 1)) + to) * Width) + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BlockIndex(int job) => ((((job / Block) * Width) + 1) * Block) + (job % Block);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(ref T row, ref T block)
    {
        for (var machine = 0; machine < Width - 2; machine++)
        {
            Unsafe.Add(ref block, machine * Block) = Unsafe.Add(ref row, machine);
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>A shop's times by job and its setups by pair of families, in the integer type of a lane.</summary>
/// <remarks>
/// A row has a value for each machine. It also has a zero before the first machine and one after the last, so that a
/// kernel may look one machine past either end. A row is handed out as a reference to its first machine's value. In a
/// shop without setups all the jobs are of family 0.
/// </remarks>
internal sealed class JobTables<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly int[] _families;
    private readonly T[] _times;
    private readonly T[] _setups;

    public JobTables(Instance shop)
    {
        HasSetups = shop.Rules.HasFlag(ShopRules.Setups);
        RowLength = shop.MachineCount + 2;
        EdgeFamily = HasSetups ? shop.FamilyNames.Count : 1;

        Releases = new long[shop.JobCount];
        _families = new int[shop.JobCount];
        _times = new T[shop.JobCount * RowLength];
        for (var job = 0; job < shop.JobCount; job++)
        {
            Releases[job] = shop.ReleaseTick(job);
            _families[job] = HasSetups ? shop.FamilyOf(job) : 0;
            Narrowing.Copy(shop.TimesOf(job), _times.AsSpan(TimesIndex(job)));
        }

        _setups = new T[(EdgeFamily + 1) * (EdgeFamily + 1) * RowLength];
        if (HasSetups)
        {
            CopySetups(shop);
        }
    }

    public bool HasSetups { get; }

    /// <summary>The machines, and the two zeros around them.</summary>
    public int RowLength { get; }

    /// <summary>
    /// An extra family that stands for what lies before the order and after it. It is numbered after the real ones.
    /// </summary>
    public int EdgeFamily { get; }

    /// <summary>The release tick of each job.</summary>
    public long[] Releases { get; }

    /// <summary>A machine's value in a row. The machine is not checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Read(ref T row, nint machine) => long.CreateTruncating(Unsafe.Add(ref row, machine));

    /// <summary>The family of the job at a position, or <see cref="EdgeFamily"/> outside the order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FamilyAt(ReadOnlySpan<int> order, int position) =>
        (uint)position < order.Length ? _families[order[position]] : EdgeFamily;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FamilyOf(int job) => _families[job];

    /// <summary>The row of a job's times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Times(int job) => ref _times[TimesIndex(job)];

    /// <summary>The row of the setups between a job of one family and a following job of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Setups(int fromFamily, int toFamily) => ref _setups[SetupsIndex(fromFamily, toFamily)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TimesIndex(int job) => (job * RowLength) + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SetupsIndex(int fromFamily, int toFamily)
    {
        var row = (fromFamily * (EdgeFamily + 1)) + toFamily;
        return (row * RowLength) + 1;
    }

    private void CopySetups(Instance shop)
    {
        // The shop gives setups between jobs, so one job stands for each family.
        var representatives = Enumerable.Range(0, shop.JobCount).DistinctBy(shop.FamilyOf).ToList();
        foreach (var before in representatives)
        {
            CopySetupsAfter(before, _families[before]);
        }

        // The first job may need a setup too, after frozen jobs. The setups after the last job stay zero.
        const int NoJob = -1;
        CopySetupsAfter(NoJob, EdgeFamily);

        void CopySetupsAfter(int before, int fromFamily)
        {
            foreach (var job in representatives)
            {
                var row = _setups.AsSpan(SetupsIndex(fromFamily, _families[job]));
                Narrowing.Copy(shop.SetupTicksBetween(before, job), row);
            }
        }
    }
}

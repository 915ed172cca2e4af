using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace FlowShop.Moves;

/// <summary>
/// The jobs' times, releases and setups, arranged by their positions in an order. One load gives a vector whose lanes
/// are neighbouring positions.
/// </summary>
/// <remarks>
/// <para>
/// Each table has a column for each position and a row for each machine, with a row of zeros above and below. A column
/// is handed out as a reference to its first machine's value.
/// </para>
/// <para>
/// When the order changes, the columns are moved to follow it, a stretch at a time. A stretch here is a run of jobs
/// that stay neighbours: from A B C D E to A D E B C, the stretches D E and B C move. That is several times quicker
/// than gathering the values from the <see cref="JobTables{T}"/> for each batch.
/// </para>
/// </remarks>
internal sealed class PositionTables<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    // The tables lie one after another. A shop without setups has only the first. From the third on, each family has
    // two: the setups from that family to each position's job, and those from the job to the family.
    private const int TimesTable = 0;
    private const int SetupsInOrderTable = 1;
    private const int FirstFamilyTable = 2;

    private readonly JobTables<T> _jobTables;
    private readonly int _machines;
    private readonly int _tableCount;
    private readonly Aligned<T> _cells;
    private readonly Aligned<T> _releases;

    /// <summary>The order that the columns are in.</summary>
    private readonly int[] _order;

    /// <summary>Each job's position in that order.</summary>
    private readonly int[] _positions;

    // Working room for a change of order: the stretches that move, and a copy of one table.
    private readonly Stretch[] _stretches;
    private readonly Aligned<T> _tableCopy;

    /// <summary>Starts with the jobs in their listed order.</summary>
    [MethodImpl(AggressiveOptimization)]
    public PositionTables(Instance shop, JobTables<T> jobTables)
    {
        _jobTables = jobTables;
        _machines = shop.MachineCount;
        var familyCount = jobTables.EdgeFamily + 1;
        _tableCount = jobTables.HasSetups ? FirstFamilyTable + (2 * familyCount) : 1;

        // A vector may start at any position, and so reach past the last.
        Stride = Bits.RoundUp(shop.JobCount, TLanes.Count) + TLanes.Count;
        _cells = new Aligned<T>(_tableCount * jobTables.RowLength * Stride);
        _releases = new Aligned<T>(Stride);
        _tableCopy = new Aligned<T>(_machines * (Stride + TLanes.Count));

        _order = [.. Enumerable.Range(0, shop.JobCount)];
        _positions = [.. Enumerable.Range(0, shop.JobCount)];
        _stretches = new Stretch[shop.JobCount];
        for (var job = 0; job < shop.JobCount; job++)
        {
            _releases[job] = T.CreateTruncating(shop.ReleaseTick(job));
            CopyRowToColumn(ref jobTables.Times(job), ref Times(job));
            if (jobTables.HasSetups)
            {
                FillFamilySetups(job);
                FillSetupsInOrder(job);
            }
        }
    }

    /// <summary>The distance from one machine's row to the next.</summary>
    public int Stride { get; }

    [MethodImpl(AggressiveInlining)]
    public ref T Times(int position) => ref Column(TimesTable, position);

    [MethodImpl(AggressiveInlining)]
    public ref T Release(int position) => ref _releases[position];

    /// <summary>The setups that the job at a position needs after the job before it in the order.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref T SetupsInOrder(int position) => ref Column(SetupsInOrderTable, position);

    /// <summary>The setups between the job at a position and a job of some family.</summary>
    /// <remarks>
    /// With <c>isFamilyFirst</c> they lead from the family to the job, and otherwise from the job to the family.
    /// </remarks>
    [MethodImpl(AggressiveInlining)]
    public ref T FamilySetups(int family, bool isFamilyFirst, int position)
    {
        var table = FirstFamilyTable + (2 * family) + (isFamilyFirst ? 0 : 1);
        return ref Column(table, position);
    }

    /// <summary>Rearranges the columns to follow a new order of all the jobs.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Follow(ReadOnlySpan<int> order)
    {
        // Only the positions from start to end have changed.
        var start = order.CommonPrefixLength(_order);
        var end = order.Length;
        while (end > start && order[end - 1] == _order[end - 1])
        {
            end--;
        }

        if (start == end)
        {
            return;
        }

        var stretches = AdoptOrder(order, start, end);
        for (var table = 0; table < _tableCount; table++)
        {
            MoveColumns(ref Column(table, 0), start, end, stretches);
        }

        if (!_jobTables.HasSetups)
        {
            return;
        }

        // The first job of each stretch follows a different job than it did, and so does the job after the last.
        foreach (var stretch in stretches)
        {
            FillSetupsInOrder(stretch.To);
        }

        if (end < order.Length)
        {
            FillSetupsInOrder(end);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private ref T Column(int table, int position)
    {
        var firstMachineRow = (table * _jobTables.RowLength) + 1;
        return ref _cells[(firstMachineRow * Stride) + position];
    }

    /// <summary>Takes over the changed part of an order, and returns the stretches of columns that must move.</summary>
    [MethodImpl(AggressiveInlining)]
    private ReadOnlySpan<Stretch> AdoptOrder(ReadOnlySpan<int> order, int start, int end)
    {
        var count = 0;
        for (var position = start; position < end; position++)
        {
            var job = order[position];
            var oldPosition = _positions[job];
            var continuesStretch = count > 0 && oldPosition == _stretches[count - 1].OldEnd;
            if (!continuesStretch)
            {
                _stretches[count] = new Stretch(oldPosition, position, Length: 0);
                count++;
            }

            _stretches[count - 1].Length++;
            _order[position] = job;
            _positions[job] = position;
            _releases[position] = T.CreateTruncating(_jobTables.Releases[job]);
        }

        return _stretches.AsSpan(0, count);
    }

    /// <summary>Moves the stretches of one table, which together cover the columns from start to end.</summary>
    /// <remarks>
    /// A stretch is written in whole vectors, so it may overwrite some columns after it. The next stretch puts those
    /// right. The vector after the last stretch is saved first and restored at the end.
    /// </remarks>
    [MethodImpl(AggressiveOptimization)]
    private void MoveColumns(ref T table, int start, int end, ReadOnlySpan<Stretch> stretches)
    {
        ref var copy = ref _tableCopy[0];
        for (var column = start; column < end + TLanes.Count; column += TLanes.Count)
        {
            var first = Math.Min(column, end);
            CopyVectorOfColumns(ref Unsafe.Add(ref table, first), ref Unsafe.Add(ref copy, first));
        }

        foreach (var (from, to, length) in stretches)
        {
            for (var done = 0; done < length; done += TLanes.Count)
            {
                CopyVectorOfColumns(ref Unsafe.Add(ref copy, from + done), ref Unsafe.Add(ref table, to + done));
            }
        }

        CopyVectorOfColumns(ref Unsafe.Add(ref copy, end), ref Unsafe.Add(ref table, end));
    }

    [MethodImpl(AggressiveInlining)]
    private void CopyVectorOfColumns(ref T source, ref T destination)
    {
        nint stride = Stride;
        var end = stride * _machines;
        for (nint row = 0; row < end; row += stride)
        {
            TLanes.Store(TLanes.Load(in source, row), ref destination, row);
        }
    }

    /// <summary>Fills a job's column in each family's two tables, while the jobs are in their listed order.</summary>
    [MethodImpl(AggressiveInlining)]
    private void FillFamilySetups(int job)
    {
        var ownFamily = _jobTables.FamilyOf(job);
        for (var family = 0; family <= _jobTables.EdgeFamily; family++)
        {
            ref var intoJob = ref _jobTables.Setups(family, ownFamily);
            CopyRowToColumn(ref intoJob, ref FamilySetups(family, isFamilyFirst: true, job));

            ref var outOfJob = ref _jobTables.Setups(ownFamily, family);
            CopyRowToColumn(ref outOfJob, ref FamilySetups(family, isFamilyFirst: false, job));
        }
    }

    private void FillSetupsInOrder(int position)
    {
        var familyBefore = _jobTables.FamilyAt(_order, position - 1);
        var family = _jobTables.FamilyAt(_order, position);
        CopyRowToColumn(ref _jobTables.Setups(familyBefore, family), ref SetupsInOrder(position));
    }

    [MethodImpl(AggressiveInlining)]
    private void CopyRowToColumn(ref T row, ref T column)
    {
        for (nint machine = 0; machine < _machines; machine++)
        {
            Unsafe.Add(ref column, machine * Stride) = Unsafe.Add(ref row, machine);
        }
    }

    /// <summary>Jobs that are neighbours in both the old order and the new.</summary>
    /// <param name="From">The old position of the first.</param>
    /// <param name="To">Its new position.</param>
    /// <param name="Length">How many they are.</param>
    private record struct Stretch(int From, int To, int Length)
    {
        public readonly int OldEnd => From + Length;
    }
}

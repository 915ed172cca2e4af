using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace FlowShop.Plugins.Search;

/// <summary>
/// The jobs' times, releases and setups with a column for each position of an order, so that neighbouring positions are one load.
/// Moving whole stretches of columns when the order changes is several times quicker than gathering them for each sweep.
/// </summary>
internal sealed class OrderedTables<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    // The sheets, each a row for every machine: the times, the setups after the job before, and for each family those after it and before it.
    private const int TimeSheet = 0;
    private const int OwnSetupSheet = 1;
    private const int FirstFamilySheet = 2;

    private readonly LineTables<T> _tables;
    private readonly int _machines;
    private readonly int _sheets;
    private readonly Aligned<T> _cells;
    private readonly Aligned<T> _releases;
    private readonly Aligned<T> _scratch;
    private readonly int[] _order;
    private readonly int[] _positions;
    private readonly (int From, int To, int Length)[] _stretches;

    [MethodImpl(AggressiveOptimization)]
    public OrderedTables(Instance shop, LineTables<T> tables)
    {
        (_tables, _machines, _sheets) = (
            tables,
            shop.MachineCount,
            tables.HasSetups ? FirstFamilySheet + (2 * (tables.Edge + 1)) : 1
        );
        Stride = Bits.RoundUp(shop.JobCount, TLanes.Count) + TLanes.Count;
        (_cells, _releases, _scratch) = (
            new(_sheets * tables.Width * Stride),
            new(Stride),
            new(_machines * (Stride + TLanes.Count))
        );
        (_order, _positions, _stretches) = (
            [.. Enumerable.Range(0, shop.JobCount)],
            [.. Enumerable.Range(0, shop.JobCount)],
            new (int, int, int)[shop.JobCount]
        );
        for (var job = 0; job < shop.JobCount; job++)
        {
            _releases[job] = T.CreateTruncating(shop.ReleaseTick(job));
            Spread(ref tables.Times(job), ref Times(job));
            for (var family = 0; tables.HasSetups && family <= tables.Edge; family++)
            {
                Spread(ref tables.Setups(family, tables.FamilyOf(job)), ref Setups(family, isBefore: true, job));
                Spread(ref tables.Setups(tables.FamilyOf(job), family), ref Setups(family, isBefore: false, job));
            }
        }

        SetOwnSetups(0, shop.JobCount);
    }

    /// <summary>The step from one machine to the next.</summary>
    public int Stride { get; }

    [MethodImpl(AggressiveInlining)]
    public ref T Times(int position) => ref At(TimeSheet, position);

    [MethodImpl(AggressiveInlining)]
    public ref T Release(int position) => ref _releases[position];

    /// <summary>The setups between a job and the one before it.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref T OwnSetups(int position) => ref At(OwnSetupSheet, position);

    /// <summary>The setups between a family and a job, with the family before it or after.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref T Setups(int family, bool isBefore, int position) =>
        ref At(FirstFamilySheet + (2 * family) + (isBefore ? 0 : 1), position);

    /// <summary>Follows an order of all the jobs.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Follow(ReadOnlySpan<int> order)
    {
        var (first, end, count) = (order.CommonPrefixLength(_order), order.Length, 0);
        while (end > first && order[end - 1] == _order[end - 1])
        {
            end--;
        }

        for (var position = first; position < end; position++)
        {
            var from = _positions[order[position]];
            if (count == 0 || from != _stretches[count - 1].From + _stretches[count - 1].Length)
            {
                _stretches[count++] = (from, position, 0);
            }

            _stretches[count - 1].Length++;
            (_order[position], _positions[order[position]], _releases[position]) = (
                order[position],
                position,
                T.CreateTruncating(_tables.Releases[order[position]])
            );
        }

        for (var sheet = 0; sheet < _sheets && count > 0; sheet++)
        {
            Rearrange(ref At(sheet, 0), first, end, _stretches.AsSpan(0, count));
        }

        foreach (var stretch in _stretches.AsSpan(0, count))
        {
            SetOwnSetups(stretch.To, 1);
        }

        SetOwnSetups(end, end < order.Length ? 1 : 0);
    }

    [MethodImpl(AggressiveInlining)]
    private ref T At(int sheet, int position) => ref _cells[(((sheet * _tables.Width) + 1) * Stride) + position];

    /// <summary>A stretch is written in whole vectors. The next one mends what it wrote too much, and after the last comes a copy of what stood there.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Rearrange(ref T sheet, int first, int end, ReadOnlySpan<(int From, int To, int Length)> stretches)
    {
        ref var scratch = ref _scratch[0];
        for (var column = first; column < end + TLanes.Count; column += TLanes.Count)
        {
            CopyColumns(
                ref Unsafe.Add(ref sheet, Math.Min(column, end)),
                ref Unsafe.Add(ref scratch, Math.Min(column, end))
            );
        }

        foreach (var (from, to, length) in stretches)
        {
            for (var done = 0; done < length; done += TLanes.Count)
            {
                CopyColumns(ref Unsafe.Add(ref scratch, from + done), ref Unsafe.Add(ref sheet, to + done));
            }
        }

        CopyColumns(ref Unsafe.Add(ref scratch, end), ref Unsafe.Add(ref sheet, end));
    }

    [MethodImpl(AggressiveInlining)]
    private void CopyColumns(ref T from, ref T to)
    {
        for (nint cell = 0, stride = Stride, end = stride * _machines; cell < end; cell += stride)
        {
            TLanes.Store(TLanes.Load(in from, cell), ref to, cell);
        }
    }

    private void SetOwnSetups(int first, int count)
    {
        for (var position = first; _tables.HasSetups && position < first + count; position++)
        {
            Spread(
                ref _tables.Setups(_tables.FamilyAt(_order, position - 1), _tables.FamilyAt(_order, position)),
                ref OwnSetups(position)
            );
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Spread(ref T row, ref T column)
    {
        for (nint machine = 0; machine < _machines; machine++)
        {
            Unsafe.Add(ref column, machine * Stride) = Unsafe.Add(ref row, machine);
        }
    }
}

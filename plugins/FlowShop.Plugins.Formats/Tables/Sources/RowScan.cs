using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Counts the operations of a text table in one pass over its bytes, with no cell stored.</summary>
/// <remarks>
/// It stops at the first line that is not like the first row: one of another width, one with a separator in quotes, or
/// one that is not numbered like the first job, as no total, note or heading is. So the count is exact for a regular
/// table, and low for any other.
/// </remarks>
internal readonly ref struct RowScan
{
    private readonly byte _separator;
    private readonly int _separatorsPerRow;
    private readonly int _jobColumn;
    private readonly ReadOnlySpan<byte> _rows;

    /// <summary>What stands before the first digit of the first job's name, such as "SO-".</summary>
    private readonly ReadOnlySpan<byte> _jobPrefix;

    /// <param name="text">The whole text, with one byte for each character of ASCII.</param>
    /// <param name="separator">What stands between the cells.</param>
    /// <param name="firstLine">The line of the first row of data, from 1.</param>
    /// <param name="jobColumn">The column that names the jobs.</param>
    public RowScan(ReadOnlySpan<byte> text, byte separator, int firstLine, int jobColumn)
    {
        for (var line = 1; line < firstLine; line++)
        {
            TakeLine(ref text);
        }

        _rows = text;
        _separator = separator;
        _jobColumn = jobColumn;

        var firstRow = TakeLine(ref text);
        _separatorsPerRow = firstRow.Count(separator);
        var firstJob = CellOf(firstRow, jobColumn);
        _jobPrefix = firstJob[..Math.Max(0, firstJob.IndexOfAnyInRange((byte)'0', (byte)'9'))];
    }

    /// <summary>The number of jobs in a table that has a row for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long CountJobs()
    {
        var rows = _rows;
        long count = 0;
        while (TryTakeRow(ref rows, out _))
        {
            count++;
        }

        return count;
    }

    /// <summary>The number of different names in a column, until that passes a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long CountNames(int column, long limit)
    {
        var rows = _rows;
        var names = new NameCounter();
        while (names.Count <= limit && TryTakeRow(ref rows, out var row) && CellOf(row, column) is [_, ..] name)
        {
            names.Add(name);
        }

        return names.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> TakeLine(scoped ref ReadOnlySpan<byte> text)
    {
        var end = text.IndexOf((byte)'\n');
        var line = end < 0 ? text : text[..end];
        text = end < 0 ? [] : text[(end + 1)..];
        return line;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTakeRow(scoped ref ReadOnlySpan<byte> rows, out ReadOnlySpan<byte> row)
    {
        row = TakeLine(ref rows);
        return row.Count(_separator) == _separatorsPerRow
            && !HasQuotedSeparator(row)
            && IsNumberedLikeFirstJob(CellOf(row, _jobColumn));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNumberedLikeFirstJob(ReadOnlySpan<byte> name) =>
        name.Length > _jobPrefix.Length
        && name.StartsWith(_jobPrefix)
        && char.IsAsciiDigit((char)name[_jobPrefix.Length])
        && char.IsAsciiDigit((char)name[^1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasQuotedSeparator(ReadOnlySpan<byte> row)
    {
        var isQuoted = false;
        for (var index = row.IndexOf((byte)'"'); index >= 0 && index < row.Length; index++)
        {
            isQuoted ^= row[index] == '"';
            if (isQuoted && row[index] == _separator)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A cell without its padding and quotes; empty beyond the end of the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> CellOf(ReadOnlySpan<byte> row, int column)
    {
        var start = 0;
        for (var passed = 0; passed < column && start < row.Length; start++)
        {
            passed += row[start] == _separator ? 1 : 0;
        }

        var end = start;
        while (end < row.Length && row[end] != _separator)
        {
            end++;
        }

        return row[start..end].Trim(" \"\r"u8);
    }
}

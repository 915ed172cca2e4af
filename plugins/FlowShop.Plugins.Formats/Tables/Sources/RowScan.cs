using System.Runtime.CompilerServices;
using System.Text;

namespace FlowShop.Plugins.Formats;

/// <summary>Counts the operations of a text table in one pass over its bytes, with no cell stored.</summary>
/// <remarks>
/// It stops at the first line that is not like the first row: a blank one, one of another width, or one with no name.
/// So the count is exact for a regular table, and low for any other.
/// </remarks>
internal readonly ref struct RowScan
{
    /// <summary>This many of the last rows are looked at for the label of a total.</summary>
    private const int FooterLength = 6;

    private readonly byte _separator;
    private readonly int _separatorsPerRow;
    private readonly ReadOnlySpan<byte> _rows;

    /// <param name="text">The whole text.</param>
    /// <param name="separator">What stands between the cells.</param>
    /// <param name="firstLine">The line of the first row of data, from 1.</param>
    public RowScan(ReadOnlySpan<byte> text, byte separator, int firstLine)
    {
        for (var line = 1; line < firstLine; line++)
        {
            TakeLine(ref text);
        }

        _rows = text;
        _separator = separator;
        _separatorsPerRow = TakeLine(ref text).Count(separator);
    }

    /// <summary>The number of jobs in a table that has a row for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long CountJobs(int nameColumn)
    {
        var rest = _rows;
        Span<int> footerStarts = stackalloc int[FooterLength];
        long count = 0;
        for (var start = 0; TryTakeRow(ref rest, out var row) && !CellOf(row, nameColumn).IsEmpty; count++)
        {
            footerStarts[(int)(count % FooterLength)] = start;
            start = _rows.Length - rest.Length;
        }

        // Nothing below a total is a job.
        for (var index = Math.Max(0, count - FooterLength); index < count; index++)
        {
            var footer = _rows[footerStarts[(int)(index % FooterLength)]..];
            if (IsTotal(CellOf(TakeLine(ref footer), nameColumn)))
            {
                return index;
            }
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

    /// <remarks>In UTF-16 every other byte of a Latin word is a zero.</remarks>
    private static bool IsTotal(ReadOnlySpan<byte> label) =>
        Vocabulary.Of(Encoding.UTF8.GetString(label).Replace("\0", "", StringComparison.Ordinal)) == Meaning.Total;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTakeRow(scoped ref ReadOnlySpan<byte> rows, out ReadOnlySpan<byte> row)
    {
        row = TakeLine(ref rows);
        return !row.IsEmpty && row.Count(_separator) == _separatorsPerRow;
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

        return row[start..end].Trim(" \"\r\0"u8);
    }
}

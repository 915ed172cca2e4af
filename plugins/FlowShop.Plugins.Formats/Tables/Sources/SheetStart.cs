using System.IO.Compression;
using System.Text;

namespace FlowShop.Plugins.Formats;

/// <summary>Cuts a sheet's XML short after its first rows, with no more memory than those take.</summary>
/// <remarks>
/// One empty row is added, whose number is about that of the filled rows in the whole sheet. So the workbook's reader
/// tells each sheet's size under its name, which the archive does not.
/// </remarks>
internal static class SheetStart
{
    private const int MostRowsOfASheet = 1 << 20;

    public static byte[] Of(ZipArchiveEntry sheet)
    {
        using var stream = sheet.Open();
        var start = new byte[Math.Min(sheet.Length, Preview.SheetBytes)];
        stream.ReadExactly(start);

        var prefix = start.AsSpan().IndexOf("</x:row>"u8) >= 0 ? "x:" : "";
        var rowEnd = Encoding.ASCII.GetBytes($"</{prefix}row>");
        var valueEnd = Encoding.ASCII.GetBytes($"</{prefix}v>");
        var lastRowEnd = start.AsSpan().LastIndexOf(rowEnd);
        if (sheet.Length == start.Length)
        {
            return start;
        }

        // Formatting may fill thousands of rows with empty cells, so the rows are estimated from the values.
        var kept = start.AsSpan(0, lastRowEnd < 0 ? 0 : lastRowEnd + rowEnd.Length);
        var allValues = start.AsSpan().Count(valueEnd) + CountInRest(stream, valueEnd);
        var rowCount = allValues * kept.Count(rowEnd) / Math.Max(1, kept.Count(valueEnd));
        var lastRow = $"<{prefix}row r=\"{Math.Clamp(rowCount, 1, MostRowsOfASheet)}\"/>";
        var end = $"{lastRow}</{prefix}sheetData></{prefix}worksheet>";
        return kept.IsEmpty ? "<worksheet/>"u8.ToArray() : [.. kept, .. Encoding.ASCII.GetBytes(end)];
    }

    private static long CountInRest(Stream stream, ReadOnlySpan<byte> part)
    {
        var buffer = new byte[Preview.SheetBytes];
        long count = 0;
        while (stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) is > 0 and var length)
        {
            count += buffer.AsSpan(0, length).Count(part);
        }

        return count;
    }
}

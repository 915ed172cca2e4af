using System.IO.Compression;

namespace FlowShop.Plugins.Formats;

/// <summary>Holds an .xlsx to the limit on operations by counting its XML tags, which takes no memory.</summary>
/// <remarks>The count errs low. The exact number of operations is checked once the table is understood.</remarks>
internal static class SheetSizes
{
    /// <summary>The length of <![CDATA[<c><v>1</v></c>]]>.</summary>
    private const int LeastBytesPerNumber = 15;

    private const int BufferSize = 1 << 16;

    public static void RequireWithinLimit(ReaderContext context, List<ZipArchiveEntry> sheets)
    {
        var mayBePastLimit = sheets.Exists(sheet => sheet.Length / LeastBytesPerNumber > context.Request.MaxOperations);
        if (mayBePastLimit)
        {
            // Any sheet with rows may turn out to be the shop, so the workbook is refused only if even the smallest is
            // past the limit.
            InputLimits.CheckOperations(context, sheets.Min(LeastOperations) ?? 0);
        }
    }

    /// <summary>How many operations a sheet has at least; null if it has no rows.</summary>
    private static long? LeastOperations(ZipArchiveEntry sheet)
    {
        using var stream = sheet.Open();
        var buffer = new byte[BufferSize];
        long rows = 0;
        long numbers = 0;
        while (true)
        {
            var length = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (length == 0)
            {
                break;
            }

            var xml = buffer.AsSpan(0, length);
            rows += xml.Count("</row>"u8) + xml.Count("</x:row>"u8);
            numbers += CountNumbers(xml);
        }

        if (rows == 0)
        {
            return null;
        }

        // A few numbers of each row and of each column may be ids, weights, dates or totals.
        var columns = numbers / rows;
        return numbers - (CellLimit.MostCellsPerOperation * (rows + columns));
    }

    /// <summary>A value is a number unless its cell has a type other than <c>t="n"</c>.</summary>
    private static int CountNumbers(ReadOnlySpan<byte> xml)
    {
        var values = xml.Count("</v>"u8) + xml.Count("</x:v>"u8);
        var valuesOfOtherTypes = xml.Count(" t=\""u8) - xml.Count(" t=\"n\""u8);
        return values - valuesOfOtherTypes;
    }
}

using System.IO.Compression;

namespace FlowShop.Plugins.Formats;

/// <summary>Holds an .xlsx to the limit on operations by counting its tags, which takes no memory. The count errs low; it is exact once the table is read.</summary>
internal static class SheetSizes
{
    /// <summary>The length of <![CDATA[<c><v>1</v></c>]]>.</summary>
    private const int LeastBytesOfANumber = 15;

    /// <summary>Any sheet with rows may be the one to read, so the smallest decides.</summary>
    public static void RequireWithinLimit(ReaderContext context, List<ZipArchiveEntry> sheets)
    {
        if (sheets.Exists(sheet => sheet.Length / LeastBytesOfANumber > context.Request.MaxOperations))
        {
            Requests.RequireWithinLimit(context, sheets.Min(LeastOperations) ?? 0);
        }
    }

    private static long? LeastOperations(ZipArchiveEntry sheet)
    {
        using var stream = sheet.Open();
        var buffer = new byte[1 << 16];
        long rows = 0,
            numbers = 0;
        while (
            buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false))
                is { IsEmpty: false } part
        )
        {
            // A value is a number unless its cell names another type.
            rows += part.Count("</row>"u8) + part.Count("</x:row>"u8);
            numbers += part.Count("</v>"u8) + part.Count("</x:v>"u8) - part.Count(" t=\""u8) + part.Count(" t=\"n\""u8);
        }

        // A few numbers of each row and each column may be ids, weights, dates or totals.
        return rows == 0 ? null : numbers - (TextTable.MostCellsOfAnOperation * (rows + (numbers / rows)));
    }
}

using System.IO.Compression;

namespace FlowShop.Plugins.Formats;

/// <summary>The zip archive of an .xlsx, checked and mended for what ExcelDataReader does not notice.</summary>
/// <param name="Content">The archive to give to ExcelDataReader.</param>
/// <param name="HasUnsavedFormulas">Whether a formula was saved with no value, and so will be read as a blank.</param>
internal sealed record XlsxArchive(MemoryStream Content, bool HasUnsavedFormulas)
{
    /// <summary>Holds the input to the limit on bytes, and prepares it to be read.</summary>
    /// <param name="context">The input.</param>
    /// <param name="isPreview">Whether to cut each large sheet short.</param>
    public static XlsxArchive Check(ReaderContext context, bool isPreview)
    {
        using var archive = new ZipArchive(ContentStream.Open(context.Content));
        RequireWithinByteLimit(archive, context);
        if (isPreview)
        {
            return new XlsxArchive(Copy(archive, cutsSheets: true), HasUnsavedFormulas: false);
        }

        var needsRepair = false;
        var hasUnsavedFormulas = false;
        foreach (var entry in archive.Entries.Where(entry => IsSheet(entry) || IsWorkbookPart(entry)))
        {
            var xml = Unzip(entry);
            needsRepair |= XlsxRepairs.AreNeededIn(xml);
            hasUnsavedFormulas |= HasFormulaWithoutValue(xml);
        }

        var content = needsRepair ? Copy(archive, cutsSheets: false) : ContentStream.Open(context.Content);
        return new XlsxArchive(content, hasUnsavedFormulas);
    }

    /// <summary>The archive with only the start of each sheet, whatever its size.</summary>
    public static MemoryStream WithSheetsCut(ReaderContext context)
    {
        using var archive = new ZipArchive(ContentStream.Open(context.Content));
        return Copy(archive, cutsSheets: true);
    }

    /// <summary>False also for an .xls, and for a damaged archive, which is refused when it is opened.</summary>
    public static bool HasLargeSheet(ReaderContext context)
    {
        try
        {
            using var archive = new ZipArchive(ContentStream.Open(context.Content));
            return archive.Entries.Any(entry => IsSheet(entry) && entry.Length > 2 * Preview.SheetBytes);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static void RequireWithinByteLimit(ZipArchive archive, ReaderContext context)
    {
        // The declared lengths can be trusted, because an entry never unzips to more than it declares.
        var unzippedBytes = archive.Entries.Sum(entry => (double)entry.Length);
        if (unzippedBytes > context.Request.MaxBytes)
        {
            throw new InputException(
                InputDiagnostics.PastLimit,
                $"Unzipped, the workbook is larger than the limit of {context.Request.MaxBytes} bytes. "
                    + $"Save the sheet as CSV, or raise {context.SettingNames.Name(RequestSetting.MaxBytes)}."
            );
        }
    }

    /// <summary>A formula is the element <c>f</c> of a cell <c>c</c>, and its value is the element <c>v</c>.</summary>
    private static bool HasFormulaWithoutValue(ReadOnlySpan<byte> xml)
    {
        var lacksValue = Contains(xml, "</f></c>"u8) || Contains(xml, "</x:f></x:c>"u8);
        var hasEmptyValue =
            Contains(xml, "</f><v></v>"u8) || Contains(xml, "</f><v/>"u8) || Contains(xml, "</f><v />"u8);
        return lacksValue || hasEmptyValue;
    }

    private static MemoryStream Copy(ZipArchive archive, bool cutsSheets)
    {
        var content = new MemoryStream();
        using (var copy = new ZipArchive(content, ZipArchiveMode.Create, leaveOpen: true))
        {
            var counts1904 = archive
                .Entries.Where(IsWorkbookPart)
                .Any(entry => XlsxRepairs.CountsFrom1904(Unzip(entry)));
            foreach (var entry in archive.Entries.Where(IsXml))
            {
                using var stream = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                var xml = cutsSheets && IsSheet(entry) ? SheetStart.Of(entry) : Unzip(entry);
                XlsxRepairs.Write(xml, stream, counts1904);
            }
        }

        content.Position = 0;
        return content;
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)
        && entry.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    private static bool IsWorkbookPart(ZipArchiveEntry entry) =>
        entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase);

    /// <summary>Pictures and the like are not read.</summary>
    private static bool IsXml(ZipArchiveEntry entry) =>
        entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
        || entry.Name.EndsWith(".rels", StringComparison.OrdinalIgnoreCase);

    private static byte[] Unzip(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        var bytes = new byte[entry.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static bool Contains(ReadOnlySpan<byte> xml, ReadOnlySpan<byte> part) => xml.IndexOf(part) >= 0;
}

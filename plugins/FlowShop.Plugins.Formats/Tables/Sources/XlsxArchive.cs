using System.IO.Compression;
using System.Text;

namespace FlowShop.Plugins.Formats;

/// <summary>The zip archive of an .xlsx, checked for what ExcelDataReader does not notice.</summary>
/// <param name="Content">The archive to give to ExcelDataReader.</param>
/// <param name="HasUnsavedFormulas">Whether a formula was saved with no value, and so will be read as a blank.</param>
internal sealed record XlsxArchive(MemoryStream Content, bool HasUnsavedFormulas)
{
    /// <summary>Holds the input to the limits on bytes and operations, and prepares it to be read.</summary>
    public static XlsxArchive Check(ReaderContext context)
    {
        using var archive = new ZipArchive(ContentStream.Open(context));
        RequireWithinByteLimit(archive, context);

        var sheets = archive.Entries.Where(IsSheet).ToList();
        SheetSizes.RequireWithinLimit(context, sheets);

        var hasErrorCells = false;
        var hasUnsavedFormulas = false;
        foreach (var sheet in sheets)
        {
            var xml = Unzip(sheet);
            hasErrorCells |= Contains(xml, " t=\"e\""u8);
            hasUnsavedFormulas |= HasFormulaWithoutValue(xml);
        }

        var content = hasErrorCells ? CopyWithErrorsAsTexts(archive) : ContentStream.Open(context);
        return new XlsxArchive(content, hasUnsavedFormulas);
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

    /// <summary>
    /// ExcelDataReader gives an error such as #DIV/0! as a blank, which would become a time of 0. As a text it is
    /// refused at its cell.
    /// </summary>
    private static MemoryStream CopyWithErrorsAsTexts(ZipArchive archive)
    {
        var content = new MemoryStream();
        using (var copy = new ZipArchive(content, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in archive.Entries)
            {
                using var stream = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                var bytes = Unzip(entry);
                stream.Write(IsSheet(entry) ? RetypeErrorsAsTexts(bytes) : bytes);
            }
        }

        content.Position = 0;
        return content;
    }

    private static byte[] RetypeErrorsAsTexts(byte[] xml)
    {
        // Latin-1 turns each byte into one letter and back, so all other bytes stay as they are.
        var text = Encoding.Latin1.GetString(xml);
        return Encoding.Latin1.GetBytes(text.Replace(" t=\"e\"", " t=\"str\"", StringComparison.Ordinal));
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase);

    private static byte[] Unzip(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        var bytes = new byte[entry.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static bool Contains(ReadOnlySpan<byte> xml, ReadOnlySpan<byte> part) => xml.IndexOf(part) >= 0;
}

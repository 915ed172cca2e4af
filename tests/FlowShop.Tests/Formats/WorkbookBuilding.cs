using System.Globalization;
using System.IO.Compression;
using ClosedXML.Excel;

namespace FlowShop.Tests;

/// <summary>Makes the workbooks that tests read.</summary>
internal static class WorkbookBuilding
{
    /// <summary>Adds a sheet with some rows, whose first cell is at the corner.</summary>
    public static IXLWorksheet AddTable(this XLWorkbook book, string name, object[][] rows, string corner = "A1")
    {
        var sheet = book.AddWorksheet(name);
        sheet.Cell(corner).InsertData(rows);
        return sheet;
    }

    /// <summary>A workbook with a sheet for each table, whose cells stand between commas.</summary>
    public static byte[] Of(params (string Name, string Table)[] sheets)
    {
        using var book = new XLWorkbook();
        foreach (var (name, table) in sheets)
        {
            book.AddTable(name, [.. table.Split('\n').Select(row => row.Split(',').Select(ValueOf).ToArray())]);
        }

        return book.ToBytes();

        static object ValueOf(string cell) =>
            double.TryParse(cell, CultureInfo.InvariantCulture, out var number) ? number : cell;
    }

    /// <summary>
    /// A workbook with the XML of each of its parts rewritten, as another program would have saved it.
    /// </summary>
    public static byte[] Edit(byte[] book, Func<string, string> rewrite)
    {
        using var edited = new MemoryStream();
        using (var original = new ZipArchive(new MemoryStream(book)))
        using (var copy = new ZipArchive(edited, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in original.Entries)
            {
                using var reader = new StreamReader(entry.Open());
                using var writer = new StreamWriter(copy.CreateEntry(entry.FullName).Open());
                writer.Write(rewrite(reader.ReadToEnd()));
            }
        }

        return edited.ToArray();
    }

    public static byte[] ToBytes(this XLWorkbook book)
    {
        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }
}

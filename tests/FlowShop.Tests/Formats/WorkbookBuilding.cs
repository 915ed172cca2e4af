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

    public static byte[] ToBytes(this XLWorkbook book)
    {
        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }
}

using System.IO.Compression;
using System.Text;
using System.Xml.Linq;

namespace FlowShop.Plugins.Formats;

/// <summary>Copies a workbook, so that each sheet prints one page wide with its name and its headings.</summary>
/// <remarks>
/// SpreadCheetah cannot write these settings. A sheet may have a million rows, so it is copied as bytes and not parsed.
/// The size of the paper is left to the program that prints.
/// </remarks>
internal static class PrintSetup
{
    /// <summary>A sheet of more characters than this is printed sideways.</summary>
    private const int WidestUpright = 100;

    private const string FitToPage = """<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>""";
    private const string SheetEnd = "</worksheet>";

    /// <param name="book">The workbook as SpreadCheetah wrote it.</param>
    /// <param name="sheetWidths">Each sheet's width in characters.</param>
    /// <param name="output">Gets the copy.</param>
    public static void Copy(Stream book, IReadOnlyList<int> sheetWidths, Stream output)
    {
        var widthOfPart = sheetWidths
            .Index()
            .ToDictionary(sheet => $"xl/worksheets/sheet{sheet.Index + 1}.xml", sheet => sheet.Item);

        using var source = new ZipArchive(book, ZipArchiveMode.Read, leaveOpen: true);
        using var target = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var part in source.Entries)
        {
            using var from = part.Open();
            using var to = target.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
            if (widthOfPart.TryGetValue(part.FullName, out var width))
            {
                CopySheet(from, part.Length, to, width);
            }
            else if (part.FullName == "xl/workbook.xml")
            {
                CopyWithPrintTitles(from, to);
            }
            else
            {
                from.CopyTo(to);
            }
        }
    }

    private static void CopySheet(Stream from, long length, Stream to, int width)
    {
        // The first setting belongs right after the XML declaration and the opening tag.
        var copied = CopyTag(from, to) + CopyTag(from, to);
        to.Write(Encoding.UTF8.GetBytes(FitToPage));
        CopyBytes(from, to, length - copied - SheetEnd.Length);

        // In a header or a footer, &A is the sheet's name, &P the page's number, and &N the number of pages.
        var settings = $"""
            <pageMargins left="0.5" right="0.5" top="0.9" bottom="0.7" header="0.4" footer="0.35"/>
            <pageSetup fitToWidth="1" fitToHeight="0" orientation="{(
                width > WidestUpright ? "landscape" : "portrait"
            )}"/>
            <headerFooter>
            <oddHeader>&amp;L&amp;B&amp;14&amp;A</oddHeader><oddFooter>&amp;RPage &amp;P of &amp;N</oddFooter>
            </headerFooter>
            """;
        to.Write(Encoding.UTF8.GetBytes(settings + SheetEnd));
    }

    /// <summary>Returns how many bytes it copied.</summary>
    private static int CopyTag(Stream from, Stream to)
    {
        Span<byte> next = stackalloc byte[1];
        var count = 0;
        do
        {
            from.ReadExactly(next);
            to.Write(next);
            count++;
        } while (next[0] != '>');

        return count;
    }

    private static void CopyBytes(Stream from, Stream to, long count)
    {
        var buffer = new byte[1 << 16];
        for (var left = count; left > 0; left -= buffer.Length)
        {
            var chunk = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            from.ReadExactly(chunk);
            to.Write(chunk);
        }
    }

    /// <summary>Names each sheet's first row as the one to repeat. No sheet's name has an apostrophe.</summary>
    private static void CopyWithPrintTitles(Stream from, Stream to)
    {
        var workbook = XElement.Load(from);
        var space = workbook.Name.Namespace;
        var sheets = workbook.Element(space + "sheets")!;
        var titles = sheets
            .Elements()
            .Select(
                (sheet, index) =>
                    new XElement(
                        space + "definedName",
                        new XAttribute("name", "_xlnm.Print_Titles"),
                        new XAttribute("localSheetId", index),
                        $"'{sheet.Attribute("name")!.Value}'!$1:$1"
                    )
            );
        sheets.AddAfterSelf(new XElement(space + "definedNames", titles));
        workbook.Save(to, SaveOptions.DisableFormatting);
    }
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>Rewrites the XML that other programs save into the form that ExcelDataReader knows.</summary>
/// <remarks>All of it is valid by the standard, and would be misread or refused.</remarks>
internal static partial class XlsxRepairs
{
    /// <summary>A sheet is mended in pieces of about this size, each of which ends with a row.</summary>
    private const int PieceBytes = 1 << 15;

    private const int DaysFrom1900To1904 = 1462;

    private static readonly (string Old, string New)[] Replacements =
    [
        // An error such as #DIV/0! would be a blank, and so a time of 0. As a text it is refused at its cell.
        (" t=\"e\"", " t=\"str\""),
        // LibreOffice writes its booleans as words.
        (" date1904=\"true\"", " date1904=\"1\""),
        (" hidden=\"true\"", " hidden=\"1\""),
        (" t=\"b\"><v>true<", " t=\"b\"><v>1<"),
        // A strict file has namespaces of its own.
        ("http://purl.oclc.org/ooxml/spreadsheetml/main", "http://schemas.openxmlformats.org/spreadsheetml/2006/main"),
        (
            "http://purl.oclc.org/ooxml/officeDocument/relationships",
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
        ),
    ];

    public static bool AreNeededIn(byte[] xml)
    {
        var start = Encoding.Latin1.GetString(xml.AsSpan(0, LengthOfPiece(xml)));
        var faults = Replacements.Select(replacement => replacement.Old).Append(" t=\"d\"");
        return ColumnWithoutWidth().IsMatch(start)
            || faults.Any(fault => xml.AsSpan().IndexOf(Encoding.ASCII.GetBytes(fault)) >= 0);
    }

    public static bool CountsFrom1904(ReadOnlySpan<byte> workbookXml) =>
        workbookXml.IndexOf(" date1904=\"1\""u8) >= 0 || workbookXml.IndexOf(" date1904=\"true\""u8) >= 0;

    /// <param name="xml">A part of the archive.</param>
    /// <param name="output">Where to write it, mended.</param>
    /// <param name="counts1904">Whether the workbook counts its days from 1904.</param>
    public static void Write(ReadOnlySpan<byte> xml, Stream output, bool counts1904)
    {
        while (!xml.IsEmpty)
        {
            // Latin-1 turns each byte into one letter and back, so all other bytes stay as they are.
            var length = LengthOfPiece(xml);
            var text = Encoding.Latin1.GetString(xml[..length]);
            foreach (var (old, mended) in Replacements)
            {
                text = text.Replace(old, mended, StringComparison.Ordinal);
            }

            text = ColumnWithoutWidth().Replace(text, "${tag} width=\"9\"");
            text = IsoDateCell().Replace(text, cell => AsNumberCell(cell, counts1904));
            output.Write(Encoding.Latin1.GetBytes(text));
            xml = xml[length..];
        }
    }

    private static int LengthOfPiece(ReadOnlySpan<byte> xml)
    {
        var rowEnd = xml.Length > PieceBytes ? xml[PieceBytes..].IndexOf("row>"u8) : -1;
        return rowEnd < 0 ? xml.Length : PieceBytes + rowEnd + "row>".Length;
    }

    /// <summary>A strict file writes a date, a time of day or a duration as text. Others count days.</summary>
    private static string AsNumberCell(Match cell, bool counts1904)
    {
        var text = cell.Groups["value"].Value.TrimEnd('Z');
        var days = DaysOfDate(text, counts1904) ?? DaysOfLength(text);
        return days is null
            ? cell.Value
            : string.Create(CultureInfo.InvariantCulture, $"{cell.Groups["between"].Value}{days:R}");
    }

    private static double? DaysOfDate(string text, bool counts1904)
    {
        if (text is not [_, _, _, _, '-', ..] || !DateTime.TryParse(text, CultureInfo.InvariantCulture, out var date))
        {
            return null;
        }

        var days = (date - new DateTime(1899, 12, 30)).TotalDays;
        return counts1904 ? days - DaysFrom1900To1904 : days;
    }

    private static double? DaysOfLength(string text)
    {
        var length = Length().Match(text);
        return length.Success
            ? Part("days") + (Part("hours") / 24) + (Part("minutes") / 1440) + (Part("seconds") / 86_400)
            : null;

        double Part(string name) =>
            length.Groups[name] is { Success: true } part
                ? double.Parse(part.ValueSpan, CultureInfo.InvariantCulture)
                : 0;
    }

    [GeneratedRegex(@"(?<tag><(?:\w{1,9}:)?col)(?=\s)(?![^<>]*\swidth=)")]
    private static partial Regex ColumnWithoutWidth();

    /// <summary>Matches from a cell's type to the end of its value, with any formula between.</summary>
    [GeneratedRegex(
        @" t=""d""(?<between>[^<>]*>(?:<(?:x:)?f[^<>]*(?:/>|>[^<]*</(?:x:)?f>))?<(?:x:)?v>)(?<value>[^<]{1,60})"
    )]
    private static partial Regex IsoDateCell();

    /// <summary>Matches 06:30:00.000 or PT6H30M.</summary>
    [GeneratedRegex(
        @"^(?:T?(?<hours>[0-9]+):(?<minutes>[0-9]+)(?::(?<seconds>[0-9]+(?:\.[0-9]+)?))?"
            + @"|P(?:(?<days>[0-9]+)D)?"
            + @"(?:T(?:(?<hours>[0-9]+)H)?(?:(?<minutes>[0-9]+)M)?(?:(?<seconds>[0-9]+(?:\.[0-9]+)?)S)?)?)$"
    )]
    private static partial Regex Length();
}

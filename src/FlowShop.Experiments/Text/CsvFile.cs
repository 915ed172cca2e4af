using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;

namespace FlowShop.Experiments;

/// <summary>Writes a CSV file that a spreadsheet opens safely. It leaves the stream open.</summary>
internal sealed class CsvFile(Stream stream) : IDisposable
{
    public const string UpToSixDecimals = "0.######";

    private const int BufferSize = 64 * 1024;

    /// <summary>
    /// Semicolons and tabs are quoted too, so that a spreadsheet which splits at them finds no formula after one.
    /// </summary>
    private static readonly SearchValues<char> CharactersToQuote = SearchValues.Create(",;\t\"\r\n");

    /// <summary>A spreadsheet knows UTF-8 by its byte-order mark.</summary>
    private static readonly UTF8Encoding Encoding = new(encoderShouldEmitUTF8Identifier: true);

    private readonly CsvWriter _csv = new(
        new StreamWriter(stream, Encoding, BufferSize, leaveOpen: true),
        CultureInfo.InvariantCulture
    );

    /// <summary>A spreadsheet would run a cell that begins like a formula. An apostrophe keeps it text.</summary>
    public static string TextCell(string text)
    {
        text = VisibleText.Of(text);
        var beginsLikeFormula = text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..];
        return beginsLikeFormula ? $"'{text}" : text;
    }

    public static string NumberCell(IFormattable? number, string? format = null) =>
        number?.ToString(format, CultureInfo.InvariantCulture) ?? "";

    public void WriteRow(IEnumerable<string> cells)
    {
        foreach (var cell in cells)
        {
            _csv.WriteField(cell, shouldQuote: cell.AsSpan().ContainsAny(CharactersToQuote));
        }

        _csv.NextRecord();
    }

    public void Dispose() => _csv.Dispose();
}

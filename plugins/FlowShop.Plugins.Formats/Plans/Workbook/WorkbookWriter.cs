using System.Globalization;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace FlowShop.Plugins.Formats;

/// <summary>Writes an .xlsx file sheet by sheet, and keeps names, texts and dates within what Excel opens.</summary>
/// <remarks>A text is always stored as a text, which a spreadsheet never runs as a formula.</remarks>
internal sealed class WorkbookWriter : IDisposable
{
    /// <summary>Excel's limit on the rows of a sheet, less the row of headings.</summary>
    public const int MaxRows = 1_048_575;

    /// <summary>Excel's limit on the characters in a cell.</summary>
    private const int MaxTextLength = 32_767;

    private const int MaxSheetNameLength = 31;

    /// <summary>Room for the number that tells two sheets apart, up to " (9999)".</summary>
    private const int MaxSuffixLength = 7;

    /// <summary>A workbook has no dates before this year.</summary>
    private const int FirstYear = 1900;

    private readonly Spreadsheet _book;
    private readonly StyleId _bold;

    // Excel ignores letter case in sheets' names, and keeps the name "History" for itself.
    private readonly HashSet<string> _takenNames = new(StringComparer.OrdinalIgnoreCase) { "History" };

    public WorkbookWriter(Stream output)
    {
        _book = Spreadsheet.CreateNewAsync(output).AsTask().GetAwaiter().GetResult();
        _bold = _book.AddStyle(new Style { Font = { Bold = true } });
    }

    /// <summary>Starts a sheet with a bold row of headings that stays in view.</summary>
    /// <param name="name">The name that it should have. It is changed if Excel would refuse it.</param>
    /// <param name="columns">Its columns.</param>
    public void StartSheet(string name, IReadOnlyList<SheetColumn> columns)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (index, column) in columns.Index())
        {
            if (column.Width is { } width)
            {
                // The library counts columns from 1.
                options.Column(index + 1).Width = width;
            }
        }

        string[] headings = [.. columns.Select(column => XmlText.CleanAndShorten(column.Heading, MaxTextLength))];
        Wait(_book.StartWorksheetAsync(ReserveSheetName(name), options));
        Wait(_book.AddHeaderRowAsync(headings, _bold));
    }

    /// <summary>Adds a row to the latest sheet. Each cell is a decimal, a date, a text, or null.</summary>
    public void AddRow(params object?[] cells) => Wait(_book.AddRowAsync(Array.ConvertAll(cells, ToCell)));

    /// <summary>Writes the end of the file, without which it cannot be opened.</summary>
    public void Finish() => Wait(_book.FinishAsync());

    public void Dispose() => _book.Dispose();

    // The library has only asynchronous calls, and an exporter is called synchronously.
    private static void Wait(ValueTask work) => work.AsTask().GetAwaiter().GetResult();

    private static DataCell ToCell(object? value) =>
        value switch
        {
            decimal number => new DataCell(number),
            DateTime { Year: >= FirstYear } date => new DataCell(date),
            DateTime tooEarly => new DataCell(tooEarly.ToString("s", CultureInfo.InvariantCulture)),
            string text => new DataCell(XmlText.CleanAndShorten(text, MaxTextLength)),
            _ => default,
        };

    private static char ReplaceIfForbiddenInSheetName(char character)
    {
        var isForbiddenMark = character is '/' or '\\' or '?' or '*' or '[' or ']' or ':' or '\'';
        return isForbiddenMark || char.IsControl(character) ? '_' : character;
    }

    /// <summary>The wanted name, changed as needed so that Excel allows it and no earlier sheet has it.</summary>
    private string ReserveSheetName(string wanted)
    {
        var shortened = XmlText.CleanAndShorten(wanted, maxLength: MaxSheetNameLength);
        var allowed = string.Concat(shortened.Select(ReplaceIfForbiddenInSheetName));

        var name = allowed;
        var number = 1;
        while (_takenNames.Contains(name))
        {
            number++;
            var stem = XmlText.CleanAndShorten(allowed, maxLength: MaxSheetNameLength - MaxSuffixLength);
            name = $"{stem} ({number})";
        }

        _takenNames.Add(name);
        return name;
    }
}

namespace FlowShop.Plugins.Formats;

/// <summary>A column of a sheet that a <see cref="WorkbookWriter"/> writes.</summary>
/// <param name="Heading">The text in its first row.</param>
/// <param name="Width">Its width in characters.</param>
/// <param name="HoldsText">Whether it is aligned left, and not right as numbers and dates are.</param>
internal sealed record SheetColumn(string Heading, int Width, bool HoldsText)
{
    /// <summary>A longer text is wrapped, so that one name cannot shrink the whole printed page.</summary>
    private const int MaxWidth = 32;

    private const int Padding = 3;

    /// <summary>A spreadsheet shows a number with no more characters than this.</summary>
    private const int LongestNumber = 11;

    /// <summary>A column that is wide enough for its cells. A date that does not fit would show as "####".</summary>
    public static SheetColumn Fitting(string heading, IEnumerable<object?> cells)
    {
        // A heading is wrapped between its words.
        var longest = heading.Split(' ').Max(word => Math.Max(1, word.Length));
        var holdsText = false;
        foreach (var cell in cells)
        {
            longest = Math.Max(longest, LengthOf(cell));
            holdsText |= cell is string;
        }

        return new(heading, Math.Min(MaxWidth, longest + Padding), holdsText);
    }

    /// <summary>About how many lines a text takes. It breaks between words, and within too long a word.</summary>
    public int CountLines(string text)
    {
        var room = Width - Padding;
        if (text.Length <= room)
        {
            return 1;
        }

        var lines = 1;
        var used = -1;
        foreach (var word in text.Split(' '))
        {
            var startsLine = used > 0 && used + 1 + word.Length > room;
            used = startsLine ? word.Length : used + 1 + word.Length;
            var linesFilled = Math.Max(0, used - 1) / room;
            lines += linesFilled + (startsLine ? 1 : 0);
            used -= linesFilled * room;
        }

        return lines;
    }

    private static int LengthOf(object? cell) =>
        cell switch
        {
            decimal number => Math.Min(LongestNumber, DigitsOf(number) + number.Scale + 1),
            string text => text.Length,
            _ => DateCell.From(cell)?.Format.Length ?? 0,
        };

    private static int DigitsOf(decimal number) => 1 + (int)Math.Log10(Math.Max(1, Math.Abs((double)number)));
}

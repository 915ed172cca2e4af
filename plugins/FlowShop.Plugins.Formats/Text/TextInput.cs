using System.Globalization;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>A stretch of a <see cref="TextInput"/> between white space.</summary>
internal readonly record struct Word(int Start, int Length);

/// <summary>A line that holds something, without its comment.</summary>
/// <param name="Number">Its number in the file, from 1.</param>
/// <param name="Start">Where it starts in the text.</param>
/// <param name="End">Where its comment or its line break starts.</param>
/// <param name="Words">How many words it has.</param>
internal sealed record Line(int Number, int Start, int End, int Words);

/// <summary>A file of numbers between white space, as lines of words. Blank lines, and comments from a <c>#</c> on, are left out.</summary>
internal sealed class TextInput
{
    /// <summary>The bytes that a reader decodes to recognise its layout.</summary>
    public const int QuickLook = 1 << 16;

    private readonly string _text;
    private readonly string _source;
    private readonly List<Line> _lines = [];

    /// <summary>Decodes the content, or its first bytes for a quick look.</summary>
    public TextInput(ReaderContext context, int mostBytes = int.MaxValue)
    {
        _source = context.Source;
        _text = Encodings.Decode(context.Content.Span, mostBytes);
        Name = Path.GetFileNameWithoutExtension(_source);
        for (int start = 0, number = 1; start < _text.Length; number++)
        {
            var length = _text.AsSpan(start).IndexOfAny('\n', '\r') is >= 0 and var found
                ? found
                : _text.Length - start;
            var line = new Line(
                number,
                start,
                start + (_text.AsSpan(start, length).IndexOf('#') is >= 0 and var comment ? comment : length),
                0
            );
            var words = 0;
            for (var word = First(line); word.Length > 0; word = Next(line, word))
            {
                words++;
            }

            if (words > 0)
            {
                _lines.Add(line with { Words = words });
            }

            start += length + (_text.AsSpan(start + length).StartsWith("\r\n") ? 2 : 1);
        }
    }

    private TextInput(TextInput whole, List<Line> lines, string name) =>
        (_text, _source, _lines, Name) = (whole._text, whole._source, lines, name);

    public IReadOnlyList<Line> Lines => _lines;

    /// <summary>The file's name without its folder and extension, or a part's own.</summary>
    public string Name { get; }

    /// <summary>The whole input, unless its first line already shows it to be past the limit.</summary>
    public static TextInput WithinLimit(ReaderContext context)
    {
        if (context.Content.Length > QuickLook && new TextInput(context, QuickLook) is { Lines.Count: > 1 } start)
        {
            SizeLine.Read(start, context.Request);
        }

        return new(context);
    }

    /// <summary>Some of the lines, as an input of their own.</summary>
    public TextInput Part(List<Line> lines, string name) => new(this, lines, name);

    /// <summary>A line without the words after its first few.</summary>
    public Line Shorten(Line line, int words)
    {
        var last = Enumerable.Range(1, words - 1).Aggregate(First(line), (word, _) => Next(line, word));
        return line with { End = last.Start + last.Length, Words = words };
    }

    public ReadOnlySpan<char> TextOf(Line line) => _text.AsSpan(line.Start..line.End);

    public Word First(Line line) => Next(line, new Word(line.Start, 0));

    /// <summary>The word after another; of length 0 at the end of the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Word Next(Line line, Word before)
    {
        var start = before.Start + before.Length;
        while (start < line.End && IsBlank(_text[start]))
        {
            start++;
        }

        var end = start;
        while (end < line.End && !IsBlank(_text[end]))
        {
            end++;
        }

        return new Word(start, end - start);
    }

    public ReadOnlySpan<char> TextOf(Word word) => _text.AsSpan(word.Start, word.Length);

    /// <summary>A word for a message, cut if it is long.</summary>
    public string Quote(Word word) => word.Length <= 40 ? $"'{TextOf(word)}'" : $"'{TextOf(word)[..40]}…'";

    /// <summary>The word as a whole number of zero or more, or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? AsCount(Word word) =>
        long.TryParse(TextOf(word), NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : null;

    /// <summary>Each word of a line as a whole number, or null.</summary>
    public List<long?> Counts(Line line)
    {
        var counts = new List<long?>(line.Words);
        for (var word = First(line); word.Length > 0; word = Next(line, word))
        {
            counts.Add(AsCount(word));
        }

        return counts;
    }

    /// <summary>Whether a line is a section's name or a labelled value, and not a row with a slip in its first place.</summary>
    public bool IsHeading(Line line) => line.Words <= 2 && char.IsLetter(TextOf(First(line))[0]);

    /// <summary>The word as an exact decimal, which may be negative.</summary>
    public decimal AsNumber(Line line, Word word)
    {
        if (AsCount(word) is { } whole)
        {
            return whole;
        }

        if (
            word.Length <= 28
            && decimal.TryParse(
                TextOf(word),
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var plain
            )
        )
        {
            return plain;
        }

        // A decimal would round 1e-40 to zero, and drop any digit after its 28th, without a word.
        var text = TextOf(word).ToString().Replace('−', '-');
        var isNumber =
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var rough)
            && text.Any(char.IsAsciiDigit);
        var digits = string.Concat(text.Split('e', 'E')[0].Where(char.IsAsciiDigit)).Trim('0').Length;
        if (
            isNumber
            && digits <= 28
            && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && (number != 0 || rough == 0)
        )
        {
            return number == 0 ? 0 : number;
        }

        throw isNumber
            ? Fault(
                InputDiagnostics.PastLimit,
                $"{Quote(word)} is past the limit of exact arithmetic. Use other units.",
                line,
                word
            )
            : Fault(
                InputDiagnostics.InvalidValue,
                $"{Quote(word)} is not a number. "
                    + (
                        text.Contains(',', StringComparison.Ordinal)
                            ? "Put spaces between values, use a point for decimals, and leave out thousands separators."
                            : "Write a number such as 12 or 7.5, and 0 where there is no work."
                    ),
                line,
                word
            );
    }

    public Location Place(Line? line = null, Word? word = null) =>
        new()
        {
            File = _source,
            Line = line?.Number,
            Column = word?.Start - line?.Start + 1,
        };

    /// <summary>The place of the word with this number, counted from 0 after the first line.</summary>
    public Location PlaceOfValue(long number)
    {
        var index = 1;
        for (; number >= _lines[index].Words; index++)
        {
            number -= _lines[index].Words;
        }

        var word = First(_lines[index]);
        for (; number > 0; number--)
        {
            word = Next(_lines[index], word);
        }

        return Place(_lines[index], word);
    }

    public InputException Fault(
        DiagnosticDescriptor descriptor,
        string message,
        Line? line = null,
        Word? word = null
    ) => new(descriptor, message, Place(line, word));

    /// <summary>Hands a word's number to the model, and gives the model's refusal its place in the file.</summary>
    public void Store<TCell>(Line line, Word word, TCell cell, Action<TCell, decimal> store)
    {
        var number = AsNumber(line, word);
        try
        {
            store(cell, number);
        }
        catch (InputException error) when (error.Diagnostic is var fault)
        {
            throw new InputException(
                fault.Descriptor,
                fault.Message,
                Place(line, word) with
                {
                    Job = fault.Location?.Job,
                    Machine = fault.Location?.Machine,
                }
            );
        }
    }

    // Besides white space: the end-of-file mark of DOS, and the zero-width spaces that copying and joining files leave behind.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBlank(char letter) => char.IsWhiteSpace(letter) || letter is '\u001A' or '\u200B' or '\uFEFF';
}

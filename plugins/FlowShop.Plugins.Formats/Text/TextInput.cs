using System.Globalization;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>A file of numbers between white space, seen as lines of words.</summary>
/// <remarks>
/// Blank lines are left out, and so are comments, which go from a <c>#</c> to the end of the line.
/// A <see cref="Line"/> or a <see cref="Word"/> is only a range of the text, so reading a number makes no string.
/// </remarks>
internal sealed class TextInput
{
    /// <summary>How many bytes a reader decodes to recognise its layout.</summary>
    public const int QuickLook = 1 << 16;

    private const char DosEndOfFile = '\u001A';

    // Copying from a web page and joining files leave these two behind, and an editor shows neither.
    private const char ZeroWidthSpace = '\u200B';
    private const char ByteOrderMark = '\uFEFF';

    private readonly string _text;
    private readonly string _source;
    private readonly List<Line> _lines;

    /// <summary>Decodes the content, or only its first bytes.</summary>
    public TextInput(ReaderContext context, int mostBytes = int.MaxValue)
    {
        _source = context.Source;
        _text = Encodings.Decode(context.Content.Span, mostBytes);
        _lines = FindLines();
        Name = Path.GetFileNameWithoutExtension(_source);
    }

    private TextInput(string source, string text, List<Line> lines, string name)
    {
        _source = source;
        _text = text;
        _lines = lines;
        Name = name;
    }

    /// <summary>The lines that have at least one word.</summary>
    public IReadOnlyList<Line> Lines => _lines;

    /// <summary>The name for the shop: the file's without its folder and extension, or that of a part.</summary>
    public string Name { get; }

    /// <summary>Decodes the whole content, unless its size line already shows that it is past the limit.</summary>
    public static TextInput DecodeWithinLimit(ReaderContext context)
    {
        if (context.Content.Length > QuickLook)
        {
            var start = new TextInput(context, QuickLook);
            var hasWholeSizeLine = start.Lines.Count > SizeLine.LineCountIn(start);
            if (hasWholeSizeLine)
            {
                RequireSetupsWithinLimit(SizeLine.Read(start, context), context);
            }
        }

        return new TextInput(context);
    }

    /// <summary>Whether a text has far more numbers than its times, and those are too many for setups.</summary>
    public static bool HasTooManySetups(SizeLine size, ReaderContext context)
    {
        var limit = context.Request.MaxOperations;
        var areTooMany = (double)size.Jobs * size.Operations > limit;
        return areTooMany && HasMoreWordsThan(context, Math.Max(limit, 3 * size.Operations));
    }

    /// <summary>Counts the words in the bytes, which takes no memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool HasMoreWordsThan(ReaderContext context, long most)
    {
        long count = 0;
        var isInWord = false;
        foreach (var character in context.Content.Length / 2 >= most ? context.Content.Span : [])
        {
            // UTF-16 has a zero beside each character.
            var isPartOfWord = character == 0 ? isInWord : character > ' ' && !IsSeparator((char)character);
            if (isPartOfWord && !isInWord && ++count > most)
            {
                return true;
            }

            isInWord = isPartOfWord;
        }

        return false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static bool IsSeparator(char mark) => mark is ',' or ';' or '|' or '[' or ']';
    }

    /// <summary>An input of rows that some other syntax has marked out in a text.</summary>
    /// <param name="source">The input as the user named it.</param>
    /// <param name="text">The text, with blanks in place of that syntax.</param>
    public static TextInput Over(string source, string text) =>
        new(source, text, lines: [], Path.GetFileNameWithoutExtension(source));

    /// <summary>Some of the lines, as an input of their own. They keep their places in the file.</summary>
    public TextInput Part(List<Line> lines, string name) => new(_source, _text, lines, name);

    /// <summary>The line with only its first few words.</summary>
    public Line Shorten(Line line, int wordCount) =>
        line with
        {
            End = WordAt(line, wordCount - 1).End,
            WordCount = wordCount,
        };

    /// <summary>The line without its first word.</summary>
    public Line WithoutFirstWord(Line line) =>
        line with
        {
            Start = FirstWord(line).End,
            WordCount = line.WordCount - 1,
        };

    /// <summary>The words of a line.</summary>
    public IEnumerable<Word> WordsOf(Line line)
    {
        for (var word = FirstWord(line); !word.IsEndOfLine; word = NextWord(line, word))
        {
            yield return word;
        }
    }

    /// <summary>The sum of the numbers in some lines, roughly. A word that is none counts as 0.</summary>
    public double SumOf(IEnumerable<Line> lines) =>
        lines.SelectMany(WordsOf).Sum(word => (double)(ExactDecimal.Parse(TextOf(word)) ?? 0));

    public ReadOnlySpan<char> TextOf(Line line) => _text.AsSpan(line.Start..line.End);

    public ReadOnlySpan<char> TextOf(Word word) => _text.AsSpan(word.Start, word.Length);

    public Word FirstWord(Line line) => NextWord(line, new Word(line.Start, Length: 0));

    /// <summary>The word after another. After the last one, it is <see cref="Word.IsEndOfLine"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Word NextWord(Line line, Word previous)
    {
        var start = previous.End;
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

    /// <summary>Whether the line names a section or labels a value, as <c>Reldue</c> and <c>LB 12</c> do.</summary>
    /// <remarks>A longer line that starts with a letter is a row of numbers with a typing error.</remarks>
    public bool IsHeading(Line line) => line.WordCount <= 2 && char.IsLetter(TextOf(FirstWord(line))[0]);

    /// <summary>The word as a whole number of zero or more, or null if it is anything else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? AsWholeNumber(Word word) =>
        long.TryParse(TextOf(word), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary><see cref="AsWholeNumber"/> of each word of a line.</summary>
    public List<long?> AsWholeNumbers(Line line)
    {
        var numbers = new List<long?>(line.WordCount);
        for (var word = FirstWord(line); !word.IsEndOfLine; word = NextWord(line, word))
        {
            numbers.Add(AsWholeNumber(word));
        }

        return numbers;
    }

    /// <summary>The word as an exact decimal, which may be negative.</summary>
    /// <exception cref="InputException">It is no number, or a decimal cannot hold it exactly.</exception>
    public decimal ReadNumber(Line line, Word word)
    {
        if (AsWholeNumber(word) is { } whole)
        {
            return whole;
        }

        if (ExactDecimal.Parse(TextOf(word)) is { } number)
        {
            return number;
        }

        throw NumberFault(line, word);
    }

    /// <summary>Reads a word's number and hands it to the model. If the model refuses it, says where it is.</summary>
    /// <param name="line">The word's line.</param>
    /// <param name="word">The word.</param>
    /// <param name="target">All else that the action needs. It can then be static, and allocates nothing.</param>
    /// <param name="store">Gives the number to an <see cref="InstanceBuilder"/>.</param>
    public void Store<TTarget>(Line line, Word word, TTarget target, Action<TTarget, decimal> store)
    {
        var number = ReadNumber(line, word);
        try
        {
            store(target, number);
        }
        catch (InputException refusal)
        {
            throw Refusals.At(refusal, Locate(line, word));
        }
    }

    /// <summary>The place of a word, of a line, or of the whole file.</summary>
    public Location Locate(Line? line = null, Word? word = null)
    {
        if (line is null || word is not { Start: var start })
        {
            return new Location { File = _source, Line = line?.Number };
        }

        // A row in brackets may begin within a line of the file, and go on over several.
        var startOfLine = _text.AsSpan(0, start).LastIndexOfAny('\n', '\r') + 1;
        return new Location
        {
            File = _source,
            Line = line.Number + _text.AsSpan(line.Start..start).Count('\n'),
            Column = start - startOfLine + 1,
        };
    }

    /// <summary>The place of the word with this index, where 0 is the first word after the size line.</summary>
    public Location LocateValue(long index)
    {
        var lineIndex = 1;
        var indexInLine = index;
        while (indexInLine >= _lines[lineIndex].WordCount)
        {
            indexInLine -= _lines[lineIndex].WordCount;
            lineIndex++;
        }

        var line = _lines[lineIndex];
        return Locate(line, WordAt(line, (int)indexInLine));
    }

    /// <summary>The word in quotes for a message, cut if it is long.</summary>
    public string Quote(Word word) =>
        word.Length <= Quoting.MaxLength ? $"'{TextOf(word)}'" : $"'{TextOf(word)[..Quoting.MaxLength]}…'";

    /// <summary>Makes the error for a word, a line, or the whole file.</summary>
    public InputException Fault(
        DiagnosticDescriptor descriptor,
        string message,
        Line? line = null,
        Word? word = null
    ) => new(descriptor, message, Locate(line, word));

    private static void RequireSetupsWithinLimit(SizeLine size, ReaderContext context)
    {
        if (HasTooManySetups(size, context))
        {
            InputLimits.CheckSetups(context, size.Jobs, size.Machines);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBlank(char character) =>
        char.IsWhiteSpace(character) || character is DosEndOfFile or ZeroWidthSpace or ByteOrderMark;

    private List<Line> FindLines()
    {
        var lines = new List<Line>();
        var start = 0;
        var number = 1;
        while (start < _text.Length)
        {
            var rest = _text.AsSpan(start);
            var lineBreak = rest.IndexOfAny('\n', '\r');
            var length = lineBreak < 0 ? rest.Length : lineBreak;
            var comment = rest[..length].IndexOf('#');
            var end = start + (comment < 0 ? length : comment);

            var line = new Line(number, start, end, WordCount: 0);
            var wordCount = CountWords(line);
            if (wordCount > 0)
            {
                lines.Add(line with { WordCount = wordCount });
            }

            var breakLength = rest[length..].StartsWith("\r\n") ? 2 : 1;
            start += length + breakLength;
            number++;
        }

        return lines;
    }

    private int CountWords(Line line)
    {
        var count = 0;
        for (var word = FirstWord(line); !word.IsEndOfLine; word = NextWord(line, word))
        {
            count++;
        }

        return count;
    }

    private Word WordAt(Line line, int index)
    {
        var word = FirstWord(line);
        for (var skipped = 0; skipped < index; skipped++)
        {
            word = NextWord(line, word);
        }

        return word;
    }

    private InputException NumberFault(Line line, Word word)
    {
        if (ExactDecimal.IsNumber(TextOf(word)))
        {
            var message = $"{Quote(word)} is past the limit of exact arithmetic. Use other units.";
            return Fault(InputDiagnostics.PastLimit, message, line, word);
        }

        var remedy = TextOf(word).Contains(',')
            ? "Put spaces between values, use a point for decimals, and leave out thousands separators."
            : "Write a number such as 12 or 7.5, and 0 where there is no work.";
        return Fault(InputDiagnostics.InvalidValue, $"{Quote(word)} is not a number. {remedy}", line, word);
    }
}

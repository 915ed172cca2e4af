using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>
/// Cuts a text into sections, whether it is written with headings or as the data of a modelling language.
/// </summary>
/// <remarks>
/// <para>All of these give the same section:</para>
/// <code>
/// [times]        times = [| 1, 2       p = [[1, 2],      param p: 1 2 :=
/// 1 2                     | 3, 4 |];        [3, 4]];     1  1 2
/// 3 4                                                    2  3 4;
/// </code>
/// <para>
/// Outside brackets a row ends with its line, and inside them at a bar or a bracket. Marks and comments are blanked
/// out, so that each row is a range of plain numbers for <see cref="TextInput"/>.
/// </para>
/// </remarks>
internal sealed partial class SectionScanner
{
    /// <summary>A longer name is prose, of which only the start is kept.</summary>
    private const int MostNameLength = 60;

    private readonly string _text;
    private readonly char[] _blanked;
    private readonly List<Section> _sections = [];

    private int _position;
    private int _lineNumber = 1;
    private int _depth;

    /// <summary>The row that is being read; its word count is 0 between rows.</summary>
    private int _rowStart;
    private int _rowLine;
    private int _rowEnd;
    private int _rowWords;

    /// <summary>What has stood between two numbers of that row: only a comma, or only blanks.</summary>
    private bool _rowHasBareComma;
    private bool _rowHasBareBlank;

    private SectionScanner(string text)
    {
        _text = text;
        _blanked = text.ToCharArray();
    }

    private ReadOnlySpan<char> Rest => _text.AsSpan(_position);

    private ReadOnlySpan<char> RestOfLine => Rest.IndexOfAny('\n', '\r') is >= 0 and var end ? Rest[..end] : Rest;

    /// <param name="context">The request.</param>
    /// <param name="text">The input's text, or its <see cref="TextOutline"/>.</param>
    /// <param name="mostSections">Scanning stops once there are more sections than this.</param>
    public static (TextInput Input, List<Section> Sections) Scan(
        ReaderContext context,
        string text,
        int mostSections = int.MaxValue
    )
    {
        var scanner = new SectionScanner(text);
        while (scanner._position < scanner._text.Length && scanner._sections.Count <= mostSections)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            scanner.ScanNext();
        }

        scanner.EndRow();
        return (TextInput.Over(context.Source, new string(scanner._blanked)), scanner._sections);
    }

    private static bool EndsWord(char character) =>
        TextInput.IsBlank(character)
        || character
            is ','
                or ';'
                or '|'
                or '['
                or ']'
                or '('
                or ')'
                or '{'
                or '}'
                or '='
                or ':'
                or '#'
                or '%'
                or '<'
                or '>';

    private void ScanNext()
    {
        switch (Rest)
        {
            case ['#' or '%', ..] or ['/', '/', ..]:
                Blank(RestOfLine.Length);
                break;
            case ['/', '*', ..]:
                Blank(Rest.IndexOf("*/") is >= 0 and var end ? end + 2 : Rest.Length);
                break;
            case ['"' or '\'', ..]:
                ScanQuoted();
                break;
            case [var mark, ..] when EndsWord(mark):
                ScanMark(mark);
                break;
            default:
                ScanWord();
                break;
        }
    }

    private void ScanQuoted()
    {
        var inside = Rest[1..];
        var length = inside.IndexOfAny(Rest[0], '\n') is >= 0 and var end ? end : inside.Length;
        var isClosed = length < inside.Length && inside[length] != '\n';
        if (_sections is [.., var section])
        {
            section.FirstQuoted ??= $"{inside[..Math.Min(length, MostNameLength)]}";
        }

        Blank(length + (isClosed ? 2 : 1));
    }

    private void ScanMark(char mark)
    {
        // AMPL lists the columns' numbers between a colon and ":=".
        if (Rest is [':', '=', ..] && _rowWords > 0)
        {
            _sections[^1].ColumnNumbers = new Line(_rowLine, _rowStart, _rowEnd, _rowWords);
            _rowWords = 0;
        }

        if (mark is '[' or ']' or '{' or '}' or '|' or ';' || (mark is '\n' or '\r' && _depth == 0))
        {
            EndRow();
        }

        _depth = mark switch
        {
            '[' or '{' => _depth + 1,
            ']' or '}' => Math.Max(0, _depth - 1),
            _ => _depth,
        };
        Blank(1);
    }

    private void ScanWord()
    {
        var length = 1;
        while (length < Rest.Length && !EndsWord(Rest[length]))
        {
            length++;
        }

        var word = Rest[..length];
        var isRule = word.Length > 2 && !word.ContainsAnyExcept("-*+_~");
        if (isRule)
        {
            Blank(length);
        }
        else if (char.IsLetter(word[0]) && !IsFaultyValue(length))
        {
            ScanName();
        }
        else
        {
            AddToRow(length);
        }
    }

    /// <summary>
    /// A word among the numbers of a row is a slip, to be refused there. One before a sign is a name.
    /// </summary>
    private bool IsFaultyValue(int length) =>
        _rowWords > 0
        && _sections[^1].Kind is not (KeyKind.Jobs or KeyKind.Machines or KeyKind.Remark or KeyKind.Unknown)
        && Rest[length..].TrimStart(" \t") is not ['=' or ':', ..];

    private void AddToRow(int length)
    {
        if (_sections.Count == 0)
        {
            StartSection("");
        }

        if (_rowWords == 0)
        {
            _rowStart = _position;
            _rowLine = _lineNumber;
            _rowHasBareComma = false;
            _rowHasBareBlank = false;
            _sections[^1].HasBrackets |= _depth > 0;
        }
        else
        {
            var gap = _text.AsSpan(_rowEnd.._position);
            _rowHasBareComma |= gap is ",";
            _rowHasBareBlank |= !gap.ContainsAnyExcept(' ', '\t');
        }

        _rowWords++;
        _position += length;
        _rowEnd = _position;
    }

    private void ScanName()
    {
        EndRow();
        var ahead = Rest[..Math.Min(Rest.Length, 4 * MostNameLength)].ToString();

        // "M2" above a matrix and "Job 3:" before a row belong to their section.
        var match = Label().Match(ahead);
        var section = _sections.LastOrDefault();
        var label = RowLabel.Parse(match.Groups["label"].Value, row: section?.Rows.Count ?? 0);
        if (section is not null && label is { } found && MayHaveLabel(section, found))
        {
            section.Labels.Add(found);
            Blank(match.Length);
        }
        else if (section is not null && ArrayCall().Match(ahead) is { Success: true } call)
        {
            const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
            section.Indexes = call.Groups["indexes"].Value.Split(',', Tidy);
            Blank(call.Length);
        }
        else
        {
            var name = Name().Match(ahead);
            StartSection(name.Value[..Math.Min(name.Length, MostNameLength)].Trim(), ahead.AsSpan(name.Length));
            Blank(Math.Max(1, name.Length));
        }
    }

    private static bool MayHaveLabel(Section section, RowLabel label) =>
        section.Kind is KeyKind.Times or KeyKind.Setups || (label.IsJob && KeyWords.IsList(section.Kind));

    private void StartSection(string name, ReadOnlySpan<char> afterName = default) =>
        _sections.Add(
            new Section(name, new Line(_lineNumber, _position, _position, WordCount: 0))
            {
                IsLikeRow = afterName.TrimStart(" \t,;|") is [>= '0' and <= '9', ..],
                IsAssigned = afterName.TrimStart(" \t:") is ['=', ..],
            }
        );

    private void EndRow()
    {
        if (_rowWords > 0)
        {
            var row = new Line(_rowLine, _rowStart, _rowEnd, _rowWords);
            _sections[^1].Rows.Add(row);
            if (_rowHasBareComma && _rowHasBareBlank)
            {
                _sections[^1].RowWithDecimalCommas ??= row;
            }

            _rowWords = 0;
        }
    }

    /// <summary>Passes over some characters, and leaves blanks in their place. Line breaks stay.</summary>
    private void Blank(int length)
    {
        for (var end = _position + length; _position < end; _position++)
        {
            var character = _text[_position];
            _lineNumber += character == '\n' || (character == '\r' && Rest is not [_, '\n', ..]) ? 1 : 0;
            _blanked[_position] = character is '\n' or '\r' ? character : ' ';
        }
    }

    /// <summary>Matches M2, or "Machine 2" before a colon or at the end of its line.</summary>
    [GeneratedRegex(@"^(?:(?<label>\p{L}+_?[0-9]+)\b|(?<label>\p{L}+ [0-9]+)(?=[ \t]*(?:[:\r\n]|$)))")]
    private static partial Regex Label();

    /// <summary>Matches <c>array2d(1..6, 1..3,</c> or <c>np.array(</c> up to the bracket of its numbers.</summary>
    [GeneratedRegex(@"^(?:np\.|numpy\.)?array(?:[1-3]d)?\s*\((?<indexes>[^\[]*)(?=\[)")]
    private static partial Regex ArrayCall();

    /// <summary>Matches the words of one name, each of which begins with a letter, and a remark in brackets.</summary>
    [GeneratedRegex(@"^\p{L}[\w.-]*(?:[ \t]+\p{L}[\w.-]*)*(?:[ \t]*\([^()\r\n]*\))?")]
    private static partial Regex Name();
}

namespace FlowShop.Plugins.Formats;

/// <summary>Finds where each instance of a collection begins, and which lines are its rows.</summary>
/// <remarks>
/// Each line is prose or numbers. Prose is dropped, but it may name the next instance. A line of numbers is a row of
/// the current instance, part of its known answer, or the size line of a new one, such as "20 5" for 20 jobs on 5
/// machines. A short row can look just like a size line, so what comes before the line decides.
/// </remarks>
internal sealed class CollectionSplitter
{
    /// <summary>This leaves room for what follows the size, such as Taillard's seed and two bounds.</summary>
    private const int MaxWordsOfSizeLine = 6;

    /// <summary>A longer line that starts with a digit is taken for a row, without a look at its other words.</summary>
    private const int MaxWordsOfProse = 12;

    private readonly TextInput _input;
    private readonly List<CollectionEntry> _entries = [];

    /// <summary>The name that the prose has given for the next instance.</summary>
    private string? _nextName;

    private string? _nextLabel;

    /// <summary>Whether the latest prose was such as "best:", after an instance that has all its times.</summary>
    private bool _isUnderAnswerHeading;

    /// <summary>The latest prose, if it was headings such as "Due dates:" or "M2" within an instance.</summary>
    private readonly List<Line> _headingsOfBlock = [];

    /// <summary>Whether the line before was prose.</summary>
    private bool _followsProse;

    /// <summary>Whether the latest prose was "Machines", under which Taillard lists a job shop's routes.</summary>
    private bool _isUnderMachinesHeading;

    private CollectionSplitter(TextInput input) => _input = input;

    public static List<CollectionEntry> Split(TextInput input)
    {
        var splitter = new CollectionSplitter(input);
        for (var index = 0; index < input.Lines.Count; index++)
        {
            var line = input.Lines[index];
            if (splitter.IsProse(line))
            {
                splitter.AddProse(line);
                continue;
            }

            if (splitter.JoinSizeOnTwoLines(index) is { } sizeLine)
            {
                line = sizeLine;
                index++;
            }

            splitter.AddNumbers(line, next: splitter.LineAfter(index));
        }

        // Each line alone may look like an answer, while together they are routes or due dates.
        foreach (var entry in splitter._entries)
        {
            if (
                entry is { HasAnswer: true, HasAnswerHeading: false }
                && !KnownAnswer.Fits(input, entry.Answer, entry.JobCount)
            )
            {
                entry.TakeAnswerForRows();
            }
        }

        return splitter._entries;
    }

    /// <summary>The next line, other than a heading such as "processing times:"; null at the end.</summary>
    private Line? LineAfter(int index)
    {
        var next = _input.Lines.ElementAtOrDefault(index + 1);
        var headsTimes =
            _followsProse
            && next is not null
            && IsProse(next)
            && KeyWords.KindOf($"{_input.TextOf(next)}") == KeyKind.Times;
        return headsTimes ? _input.Lines.ElementAtOrDefault(index + 2) : next;
    }

    /// <summary>Two lines as one, if they follow a title and give the size of the rows below them; else null.</summary>
    private Line? JoinSizeOnTwoLines(int index)
    {
        var followsTitle = _followsProse && _entries is [] or [.., { HasAllTimes: true }];
        if (
            !followsTitle
            || _input.Lines.Skip(index).Take(3).ToList()
                is not [{ WordCount: 1 } jobs, { WordCount: 1 } machines, { WordCount: > 1 } row]
        )
        {
            return null;
        }

        // Under "best:" two numbers and an order are an answer.
        var joined = jobs with { End = machines.End, WordCount = 2 };
        var isAnswer = _isUnderAnswerHeading && KnownAnswer.MayHaveLine(_input, row, _entries[^1].JobCount);
        return !isAnswer && !IsProse(row) && ParseSizeLine(joined)?.MayHaveRow(row) == true ? joined : null;
    }

    private bool IsProse(Line line)
    {
        var firstWord = _input.TextOf(_input.FirstWord(line));
        var startsLikeNumber = firstWord is [>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..];
        if (!startsLikeNumber)
        {
            return true;
        }

        // Prose may start with a number too, as "20 jobs and 5 machines" does.
        if (line.WordCount > MaxWordsOfProse)
        {
            return false;
        }

        var otherWords = _input.AsWholeNumbers(line).Count(number => number is null);
        return otherWords > line.WordCount / 2;
    }

    private void AddProse(Line line)
    {
        var firstWord = _input.FirstWord(line);
        if (line.WordCount == 2 && _input.TextOf(firstWord).Equals("instance", StringComparison.OrdinalIgnoreCase))
        {
            _nextName = _input.TextOf(_input.NextWord(line, firstWord)).ToString();
        }

        var text = _input.TextOf(line).Trim();
        var current = _entries.LastOrDefault();
        current?.EndBlock();
        var followsTimes = current is { HasAllTimes: true } && _nextName is null;
        _isUnderAnswerHeading = followsTimes && KeyWords.IsRemark($"{text}");
        if (followsTimes && current is { HasPairs: false } && IsHeadingOfBlock(line, current))
        {
            _headingsOfBlock.Add(line);
        }
        else
        {
            _headingsOfBlock.Clear();
        }

        _nextLabel =
            line.WordCount == 1 && text is [var first, .., ':'] && char.IsLetter(first) ? $"{text[..^1]}" : null;
        _isUnderMachinesHeading = text.Equals("Machines", StringComparison.OrdinalIgnoreCase);
        _followsProse = true;
    }

    /// <summary>"M2" is a heading only above a matrix of setups. Elsewhere it may be a title.</summary>
    private bool IsHeadingOfBlock(Line line, CollectionEntry current) =>
        HeadedBlocks.KindOf(_input, line) is not null
        || (Block.LabelOfMatrix(_input, line) is not null && (_headingsOfBlock.Count > 0 || !current.IsComplete));

    private void AddNumbers(Line line, Line? next)
    {
        var isWithinTimes = !_followsProse && _entries is [.., { HasAllTimes: false }];
        var entry = isWithinTimes ? null : ParseSizeLine(line);
        var hasRowsOfItsOwn = entry is not null && _entries.Count > 0 && HasRowsOfItsOwn(entry, next);

        // A title such as "d:" may be the heading of due dates too. Rows of two may be ids with their values.
        var isTitled =
            hasRowsOfItsOwn
            && _headingsOfBlock is [var title]
            && (next!.WordCount != 2 || _input.TextOf(title).Trim().TrimEnd(':').Length == 1);
        if (_headingsOfBlock.Count > 0 && !isTitled)
        {
            _headingsOfBlock.ForEach(_entries[^1].AddRow);
            _entries[^1].AddRow(line);
        }
        else if (IsAnswer(line) && !hasRowsOfItsOwn)
        {
            _entries[^1].EndBlock();
            _entries[^1].Answer.Add(line);
            _entries[^1].HasAnswerHeading |= _isUnderAnswerHeading;
        }
        else if (entry is not null && MayStartInstance(line))
        {
            _entries.Add(entry);
            _nextName = null;
            _nextLabel = null;
            _isUnderAnswerHeading = false;
        }
        else if (_entries.Count > 0)
        {
            // An answer comes last, so a line such as "0 1 2" before more rows was a row too.
            if (_entries[^1] is { HasAnswer: true, HasAnswerHeading: false })
            {
                _entries[^1].TakeAnswerForRows();
            }

            _entries[^1].AddRow(line);
        }

        _headingsOfBlock.Clear();
        _followsProse = false;
    }

    /// <summary>Two bounds look like a size line, but no row of that size follows them.</summary>
    private bool HasRowsOfItsOwn(CollectionEntry entry, Line? next) =>
        entry.SizeLine.WordCount == _entries[0].SizeLine.WordCount
        && next is not null
        && entry.MayHaveRow(next)
        && !IsProse(next);

    /// <summary>With no heading, a makespan or an order is an answer only after a matrix of several rows.</summary>
    private bool IsAnswer(Line line) =>
        _isUnderAnswerHeading
        || (
            _entries is [.., { IsComplete: true } current]
            && !_followsProse
            && current.Rows[0].WordCount > 1
            && KnownAnswer.MayHaveLine(_input, line, current.JobCount)
        );

    /// <summary>The instance that this line would begin, or null if it does not have the form of a size line.</summary>
    private CollectionEntry? ParseSizeLine(Line line)
    {
        if (line.WordCount > MaxWordsOfSizeLine)
        {
            return null;
        }

        var numbers = _input.AsWholeNumbers(line);
        if (
            numbers.Count != line.WordCount
            || numbers.Contains(null)
            || numbers is not [long jobs and > 0, long machines and > 0, ..]
        )
        {
            return null;
        }

        return new CollectionEntry(_nextName, line, jobs, machines) { Label = _nextLabel };
    }

    private bool MayStartInstance(Line line)
    {
        if (_entries.Count == 0)
        {
            return true;
        }

        // The routes of a job shop stay with their times, and every instance has at least one row.
        var current = _entries[^1];
        if (_isUnderMachinesHeading || current.Rows.Count == 0)
        {
            return false;
        }

        // The prose may also be a heading within the instance, such as "Reldue".
        // So a new instance needs a name, or a size line as long as the first instance's.
        if (_followsProse || current.HasAnswer)
        {
            return _nextName is not null || line.WordCount == _entries[0].SizeLine.WordCount;
        }

        // With no prose before it, a line of two numbers starts an instance only if the current one has all its values,
        // and its first row is not two numbers as well.
        return line.WordCount == 2 && current.IsComplete && current.Rows[0].WordCount != 2;
    }
}

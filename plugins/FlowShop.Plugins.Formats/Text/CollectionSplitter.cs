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

    /// <summary>Whether the line before was prose.</summary>
    private bool _followsProse;

    /// <summary>Whether the latest prose was "Machines", under which Taillard lists a job shop's routes.</summary>
    private bool _isUnderMachinesHeading;

    private CollectionSplitter(TextInput input) => _input = input;

    public static List<CollectionEntry> Split(TextInput input)
    {
        var splitter = new CollectionSplitter(input);
        foreach (var (index, line) in input.Lines.Index())
        {
            if (splitter.IsProse(line))
            {
                splitter.AddProse(line);
            }
            else
            {
                splitter.AddNumbers(line, next: input.Lines.ElementAtOrDefault(index + 1));
            }
        }

        return splitter._entries;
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
        _isUnderAnswerHeading =
            _entries is [.., { IsComplete: true }] && _nextName is null && KeyWords.IsRemark($"{text}");
        _nextLabel =
            line.WordCount == 1 && text is [var first, .., ':'] && char.IsLetter(first) ? $"{text[..^1]}" : null;
        _isUnderMachinesHeading = text.Equals("Machines", StringComparison.OrdinalIgnoreCase);
        _followsProse = true;
    }

    private void AddNumbers(Line line, Line? next)
    {
        var entry = ParseSizeLine(line);
        if (IsAnswer(line) && !(entry is not null && HasRowsOfItsOwn(entry, next)))
        {
            _entries[^1].HasAnswer = true;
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
            _entries[^1].AddRow(line);
        }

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
        _entries is [.., { IsComplete: true } current]
        && (
            _isUnderAnswerHeading
            || (
                !_followsProse
                && current.Rows[0].WordCount > 1
                && UnnamedBlocks.IsAnswer(_input, line, current.JobCount)
            )
        );

    /// <summary>The instance that this line would begin, or null if it does not have the form of a size line.</summary>
    private CollectionEntry? ParseSizeLine(Line line)
    {
        if (line.WordCount > MaxWordsOfSizeLine)
        {
            return null;
        }

        var numbers = _input.AsWholeNumbers(line);
        if (numbers.Contains(null) || numbers is not [long jobs and > 0, long machines and > 0, ..])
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

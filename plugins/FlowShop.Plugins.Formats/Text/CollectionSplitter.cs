namespace FlowShop.Plugins.Formats;

/// <summary>Finds where each instance of a collection begins, and which lines are its rows.</summary>
/// <remarks>
/// Each line is prose or numbers. Prose is dropped, but it may name the next instance. A line of numbers is either a
/// row of the current instance or the size line of a new one, such as "20 5" for 20 jobs on 5 machines. A short row can
/// look just like a size line, so what comes before the line decides.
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

    /// <summary>Whether the line before was prose.</summary>
    private bool _followsProse;

    /// <summary>Whether the latest prose was "Machines", under which Taillard lists a job shop's routes.</summary>
    private bool _isUnderMachinesHeading;

    private CollectionSplitter(TextInput input) => _input = input;

    public static List<CollectionEntry> Split(TextInput input)
    {
        var splitter = new CollectionSplitter(input);
        foreach (var line in input.Lines)
        {
            if (splitter.IsProse(line))
            {
                splitter.AddProse(line);
            }
            else
            {
                splitter.AddNumbers(line);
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

        _isUnderMachinesHeading = _input.TextOf(line).Trim().Equals("Machines", StringComparison.OrdinalIgnoreCase);
        _followsProse = true;
    }

    private void AddNumbers(Line line)
    {
        if (ParseSizeLine(line) is { } entry && MayStartInstance(line))
        {
            _entries.Add(entry);
            _nextName = null;
        }
        else if (_entries.Count > 0)
        {
            _entries[^1].AddRow(line);
        }

        _followsProse = false;
    }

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

        return new CollectionEntry(_nextName, line, jobs, machines);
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
        if (_followsProse)
        {
            return _nextName is not null || line.WordCount == _entries[0].SizeLine.WordCount;
        }

        // With no prose before it, a line of two numbers starts an instance only if the current one has all its values,
        // and its first row is not two numbers as well.
        return line.WordCount == 2 && current.IsComplete && current.Rows[0].WordCount != 2;
    }
}

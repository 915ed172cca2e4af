namespace FlowShop.Plugins.Formats;

/// <summary>The lines of one instance in a collection, before they are read.</summary>
internal sealed class CollectionEntry
{
    private readonly List<Line> _rows = [];
    private readonly Int128 _operations;
    private readonly Int128 _lengthOfRowOfPairs;
    private long _valueCount;
    private bool _endedComplete;

    public CollectionEntry(string? name, Line sizeLine, long jobs, long machines)
    {
        Name = name;
        JobCount = jobs;
        MachineCount = machines;
        SizeLine = sizeLine;
        _operations = (Int128)jobs * machines;
        _lengthOfRowOfPairs = 2 * (Int128)machines;
    }

    /// <summary>The name from a line such as <c>instance car1</c>, or null if there was none.</summary>
    public string? Name { get; }

    /// <summary>The word of a line such as <c>first:</c> above it, by which it can be picked; else null.</summary>
    public string? Label { get; init; }

    public long JobCount { get; }

    public long MachineCount { get; }

    /// <summary>The lines of the known answer that follows it.</summary>
    public List<Line> Answer { get; } = [];

    public bool HasAnswer => Answer.Count > 0;

    /// <summary>Whether a line such as <c>best:</c> announces the answer.</summary>
    public bool HasAnswerHeading { get; set; }

    /// <summary>Whether its times were complete when prose or an answer came, or are so now.</summary>
    public bool HasAllTimes => _endedComplete || IsComplete;

    /// <summary>The line that starts with the numbers of jobs and machines.</summary>
    public Line SizeLine { get; }

    /// <summary>The lines of numbers after the size line, and the headings of blocks such as due dates.</summary>
    public IReadOnlyList<Line> Rows => _rows;

    /// <summary>Whether the size line has nothing after its two numbers. Taillard's has more.</summary>
    public bool HasPlainSizeLine => SizeLine.WordCount == 2;

    /// <summary>Whether the rows are machine-and-time pairs, and not a matrix.</summary>
    public bool HasPairs => HasPlainSizeLine && StartsWithRowOfPairs && !IsCompleteMatrix;

    /// <summary>Whether the rows hold just as many values as the size line calls for.</summary>
    public bool IsComplete => IsCompleteMatrix || (HasPairs && _valueCount == 2 * _operations);

    private bool IsCompleteMatrix => _valueCount == _operations;

    private bool StartsWithRowOfPairs => _rows.Count > 0 && _rows[0].WordCount == _lengthOfRowOfPairs;

    /// <summary>Whether a line is as long as a row of this instance: a job's, a machine's or one of pairs.</summary>
    public bool MayHaveRow(Line line) =>
        line.WordCount == JobCount
        || line.WordCount == _lengthOfRowOfPairs
        || 2 * (long)line.WordCount == _lengthOfRowOfPairs;

    /// <summary>Notes that something other than a row has come.</summary>
    public void EndBlock() => _endedComplete = HasAllTimes;

    /// <summary>Makes rows of the lines that seemed to be an answer.</summary>
    public void TakeAnswerForRows()
    {
        Answer.ForEach(AddRow);
        Answer.Clear();
        _rows.Sort((one, other) => one.Start.CompareTo(other.Start));
    }

    public void AddRow(Line row)
    {
        _rows.Add(row);
        _valueCount += row.WordCount;
    }
}

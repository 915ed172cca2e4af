namespace FlowShop.Plugins.Formats;

/// <summary>Headings on two rows. The upper row has <em>groups</em>, each over several columns.</summary>
/// <remarks>
/// A workbook merges a group's cells. Saved as text, it stands over its first column, with blanks after it:
/// <code>
/// Order  Saw          Drill        Due
///        Setup  Run   Setup  Run
/// </code>
/// </remarks>
internal sealed class StackedHeadings
{
    private readonly Dictionary<int, string> _headings = [];
    private readonly Dictionary<int, string> _groups = [];

    public StackedHeadings(Grid grid, List<int> columns, int upperRow, int lowerRow)
    {
        var group = "";
        foreach (var column in columns)
        {
            var upper = grid.TextAt(upperRow, column);
            var lower = grid.TextAt(lowerRow, column);
            var continuesGroup = upper.Length == 0 && (!grid.HasMergesIn(upperRow) || grid.IsMerged(upperRow, column));
            group = continuesGroup ? group : upper;
            _headings[column] = lower.Length > 0 ? lower : upper;
            if (lower.Length == 0)
            {
                group = "";
            }
            else if (group.Length > 0)
            {
                _groups[column] = group;
            }
        }

        // "Setup" names no machine by itself, nor does a heading that several groups have.
        var repeated = _headings.Values.CountBy(text => text).Where(entry => entry.Value > 1).ToDictionary();
        foreach (var (column, above) in _groups.ToList())
        {
            var lower = _headings[column];
            if (repeated.ContainsKey(lower) || NeedsGroup(lower, above))
            {
                _headings[column] = $"{above} {lower}";
                _groups.Remove(column);
            }
        }
    }

    public string HeadingOf(int column) => _headings[column];

    /// <summary>The group that a column is in, unless it has become part of the heading; else empty.</summary>
    public string GroupOf(int column) => _groups.GetValueOrDefault(column, "");

    private static bool NeedsGroup(string lower, string group)
    {
        var (measure, subject) = MeasureParser.Parse($"({lower})");
        var isOnlyMeasure =
            subject.Length == 0
            && measure.OtherUnit is null
            && lower.Length > 1
            && Vocabulary.Of(lower) != Meaning.Total;
        var isPartOfDate = Vocabulary.Of(group) is Meaning.Due or Meaning.Release;
        return isOnlyMeasure || isPartOfDate;
    }
}

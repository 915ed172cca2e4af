namespace FlowShop.Plugins.Formats;

/// <summary>
/// Adds what the cells show of dates: under a heading that is not quite known, or split in two columns.
/// </summary>
internal sealed class DateClues(Evidence evidence, StatedColumns stated)
{
    /// <summary>Parsing dates is slow, so only the first filled cells of a column are looked at.</summary>
    private const int SampledCells = 20;

    private readonly Table _table = evidence.Table;

    public static bool IsHeadedAsDeadline(Heading heading) =>
        heading.Text.Contains("deadline", StringComparison.OrdinalIgnoreCase);

    public void Add()
    {
        foreach (var column in _table.Columns.Where(HoldsUnreadDates))
        {
            AddDates(column);
        }

        foreach (var (column, next) in _table.Columns.Zip(_table.Columns.Skip(1)))
        {
            AddTimeOfDay(dayColumn: column, next);
            if (AreHeadedAlike(column, next))
            {
                AddTimeOfDay(dayColumn: next, column);
            }
        }
    }

    private void AddTimeOfDay(int dayColumn, int column)
    {
        if (RoleOfTimeOfDay(evidence.RoleOf(dayColumn)) is { } role && IsTimeOfDayFor(dayColumn, column))
        {
            evidence.Add(column, role, Strength.Chosen, $"times of day beside {_table.QuotedNameOf(dayColumn)}");
        }
    }

    private bool AreHeadedAlike(int column, int other) =>
        evidence.Headings[column].Meaning is not Meaning.None and var meaning
        && meaning == evidence.Headings[other].Meaning;

    private static ColumnRole? RoleOfTimeOfDay(ColumnRole roleOfDay) =>
        roleOfDay switch
        {
            ColumnRole.Release => ColumnRole.ReleaseTime,
            ColumnRole.Due => ColumnRole.DueTime,
            ColumnRole.Deadline => ColumnRole.DeadlineTime,
            _ => null,
        };

    private bool HoldsUnreadDates(int column) =>
        evidence.Counts[column].IsOnlyText
        && evidence.RoleOf(column) == ColumnRole.Unused
        && evidence.ScoreOf(column, ColumnRole.Unused) < (int)Strength.Decisive
        && SampleOf(column).All(text => DateParser.Parse(text) is not null);

    private void AddDates(int column)
    {
        var heading = evidence.Headings[column];
        if (heading.LooseMeaning == Meaning.Due)
        {
            stated.Offer(column, ColumnRole.Due, Strength.Strong, "its heading suggests that");
            stated.Offer(column, ColumnRole.Due, Strength.Strong, "it holds dates");
        }
        else if (heading.HasOnly(OrderWords.Past) || IsHeadedAsDeadline(heading) || AreDatesSettled())
        {
            evidence.Add(column, ColumnRole.Unused, Strength.Decisive, "dates");
        }
        else
        {
            evidence.AddWithDoubt(
                column,
                ColumnRole.Unused,
                Strength.Decisive,
                "dates, which may be due dates or releases"
            );
        }

        bool AreDatesSettled() => stated.HasSettingFor(ColumnRole.Due) && stated.HasSettingFor(ColumnRole.Release);
    }

    private bool IsTimeOfDayFor(int dayColumn, int column)
    {
        var heading = evidence.Headings[column];
        var isHeadedAsTime = heading.HasOnly(OrderWords.TimeOfDay) || heading.Text.Length == 0;

        // Where a row is an operation, its time may well stand after its due date.
        var hasOtherTimes = evidence.ColumnsOf(ColumnRole.Time).Exists(other => other != column);
        var hasNoMachines = !evidence.Headings.Values.Any(other => other.Meaning == Meaning.Machine);
        var isHeadedSo = AreHeadedAlike(dayColumn, column) || (isHeadedAsTime && (hasOtherTimes || hasNoMachines));
        return isHeadedSo
            && !evidence.Counts[column].IsBlank
            && SampleOf(column).All(text => DateParser.ParseTimeOfDay(text) is not null)
            && SampleOf(dayColumn).All(IsDayAlone);

        // A workbook may show a day with its midnight, and a text may have a day's number.
        static bool IsDayAlone(string text) =>
            DateParser.Parse(text) is { } date
                ? (date.TimeOfDay ?? TimeSpan.Zero) == TimeSpan.Zero
                : text.Length == 5 && text.All(char.IsAsciiDigit);
    }

    private IEnumerable<string> SampleOf(int column) =>
        _table
            .CellsOf(column)
            .Where(cell => _table.Grid.KindOf(cell) is not (CellKind.Empty or CellKind.Dash))
            .Take(SampledCells)
            .Select(_table.Grid.TextOf);
}

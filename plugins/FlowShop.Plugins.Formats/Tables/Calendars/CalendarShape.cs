namespace FlowShop.Plugins.Formats;

/// <summary>Tells a calendar, or a list of machines with their rules, by its name and its cells.</summary>
internal static class CalendarShape
{
    /// <summary>What a sheet holds shows within this many rows.</summary>
    private const int MostRowsLookedAt = 30;

    private const int MostColumnsLookedAt = 40;

    /// <summary>With fewer names of days, they may be people or products such as "Sam" and "Sun".</summary>
    private const int LeastWeekdays = 4;

    /// <summary>Whether a name is wholly one such as "Shifts", "Public holidays 2027" or "Working hours".</summary>
    /// <remarks>"Shifts (old)" and "Shifts 2" are not, since they may be copies.</remarks>
    public static bool IsNamedAsCalendar(string name)
    {
        const int DigitsOfYear = 4;
        var words = ListWords.In(name);
        var hasOnlyKnownWords = words.TrueForAll(word =>
            IsCalendarWord(word) || ListWords.Fillers.Contains(word) || ListWords.Open.Contains(word)
        );
        return MentionsCalendar(name) && hasOnlyKnownWords && name.Count(char.IsDigit) is 0 or DigitsOfYear;
    }

    public static bool MentionsCalendar(string name)
    {
        var words = ListWords.In(name);
        return words.Exists(IsCalendarWord) || (ListWords.Open.ContainsAny(words) && words.Contains("hours"));
    }

    public static bool IsNamedAsMachines(string name) =>
        ListWords.RoleOf(name) is ListRole.Machine or ListRole.Transport or ListRole.Unbroken;

    /// <summary>The headings of a calendar; null if the cells are none.</summary>
    public static ListHeader? FindCalendar(Grid grid)
    {
        // A title such as "Working hours" is a heading too, so the row that says most is taken.
        var candidates = ListHeader.Candidates(grid).Select(WithDaysByCells).ToList();
        var best = candidates.Where(HeadsCalendar).MaxBy(header => header.Roles.Count(IsKnown));
        return candidates.Exists(HeadsJobs) ? null : best ?? FindBareList(grid);
    }

    /// <summary>The headings of a list of machines with a column for unbroken work or transport; else null.</summary>
    public static ListHeader? FindMachines(Grid grid) =>
        ListHeader
            .Candidates(grid)
            .Select(header => header.Has(ListRole.Machine) ? header : header.With(ListRole.Machine, NamesOf(header)))
            .FirstOrDefault(header =>
                header.Has(ListRole.Machine)
                && (header.Has(ListRole.Unbroken) || header.Has(ListRole.Transport))
                && !header.Has(ListRole.Job)
            );

    /// <summary>Whether the cells are a calendar and nothing else, whatever they are named.</summary>
    public static bool IsSurelyCalendar(Grid grid)
    {
        if (FindCalendar(grid) is not { Row: >= 0 } header)
        {
            return false;
        }

        var hasHours = header.Has(ListRole.From) && header.Has(ListRole.To);
        var rows = header.Rows.Take(MostRowsLookedAt).ToList();
        ListRole[] rolesOfDays = [ListRole.Days, ListRole.From, ListRole.FromDate];
        var hasDays = rows.Exists(row => rolesOfDays.SelectMany(role => header.CellsOf(row, role)).Any(HoldsDays));
        var hasOtherNumbers = rows.Exists(row =>
            header.CellsOf(row, ListRole.Unknown).Count(cell => grid.IsNumeric(cell.Value)) > 1
        );
        var saysOpenOrClosed = rows.Exists(row => header.CellsOf(row, ListRole.Status).Exists(SaysOpenOrClosed));
        return (hasHours || saysOpenOrClosed) && hasDays && !hasOtherNumbers;

        static bool SaysOpenOrClosed(ListCell cell) => ListWords.Closed.ContainsAny(ListWords.In(cell.Text));
    }

    /// <summary>Whether the cells seem to give open hours in any layout, such as a column for each weekday.</summary>
    public static bool LooksLikeCalendar(Grid grid)
    {
        if (HasJobs(grid))
        {
            return false;
        }

        var texts = Enumerable
            .Range(0, Math.Min(grid.RowCount, MostRowsLookedAt))
            .SelectMany(row => grid.FilledColumnsOf(row).Take(MostColumnsLookedAt).Select(at => grid.TextAt(row, at)))
            .Distinct()
            .ToList();
        var weekdays = texts.Count(text => text.Any(char.IsLetter) && Weekdays.AreWeekdays(text));
        var hasShift = texts.Exists(text =>
            text.Contains(':', StringComparison.Ordinal)
            && (TimesOfDay.ParseRange(text) is not null || CalendarRow.Parse(text) is not null)
        );
        return (weekdays >= LeastWeekdays && grid.NumberCount > 0) || hasShift || IsSurelyCalendar(grid);
    }

    /// <summary>Whether a row near the top heads a column of jobs, orders or products.</summary>
    public static bool HasJobs(Grid grid) => ListHeader.Candidates(grid).Any(HeadsJobs);

    private static bool IsKnown(ListRole role) => role != ListRole.Unknown;

    private static bool HeadsJobs(ListHeader header) =>
        header.Has(ListRole.Job) && header.Grid.FilledColumnsOf(header.Row).Count > 1;

    private static bool IsCalendarWord(string word) =>
        ListWords.Calendar.Contains(word) || ListWords.Shifts.Contains(word) || ListWords.Closed.Contains(word);

    private static bool HoldsDays(ListCell cell) =>
        ListDates.DatesIn(cell.Text).Count > 0 || Weekdays.AreWeekdays(cell.Text);

    private static bool HeadsCalendar(ListHeader header)
    {
        var hasDays = header.Has(ListRole.Days) || header.Has(ListRole.FromDate);
        var hasHours = (header.Has(ListRole.From) && header.Has(ListRole.To)) || HasColumnOfRanges(header);
        var isData = header
            .Grid.FilledColumnsOf(header.Row)
            .Exists(column => HoldsDays(new(header.Grid, header.Row, column)));
        return (hasDays || hasHours) && !isData;
    }

    private static bool HasColumnOfRanges(ListHeader header) =>
        header
            .Rows.Take(1)
            .SelectMany(row => header.CellsOf(row, ListRole.Hours))
            .Any(cell => TimesOfDay.ParseRange(cell.Text) is not null);

    /// <summary>A column headed "Holiday" or "When" may hold the days themselves.</summary>
    private static ListHeader WithDaysByCells(ListHeader header)
    {
        if (header.Has(ListRole.Days) || header.Has(ListRole.FromDate) || !header.Roles.Any(IsKnown))
        {
            return header;
        }

        var cells = header
            .Rows.Take(1)
            .SelectMany(row => header.CellsOf(row, ListRole.Label).Concat(header.CellsOf(row, ListRole.Unknown)));
        var headed = cells.Where(cell => header.HeadingOf(cell.Column).Length > 0);
        return header.With(ListRole.Days, [.. headed.Where(HoldsDays).Take(1).Select(cell => cell.Column)]);
    }

    /// <summary>A list of dates with no headings, perhaps under a title and with a name beside each.</summary>
    private static ListHeader? FindBareList(Grid grid)
    {
        var top = Enumerable.Range(0, Math.Min(grid.RowCount, MostRowsLookedAt));
        var cells = top.SelectMany(row => grid.FilledColumnsOf(row).Select(column => new ListCell(grid, row, column)));
        var first = cells.FirstOrDefault(cell => ListDates.DatesIn(cell.Text).Count > 0);
        if (first is null || !top.Take(first.Row).All(IsTitle) || grid.FilledColumnsOf(first.Row).Count > 2)
        {
            return null;
        }

        var roles = Enumerable.Range(0, grid.Width).Select(at => at == first.Column ? ListRole.Days : ListRole.Unknown);
        return new ListHeader(grid, first.Row - 1, [.. roles]);

        bool IsTitle(int row) => grid.FilledColumnsOf(row).Count == 1;
    }

    /// <summary>In a list of transport times, the machine that a job leaves may be headed "From" or "Name".</summary>
    private static IEnumerable<int> NamesOf(ListHeader header) =>
        header.ColumnsOf(ListRole.From).Concat(header.ColumnsOf(ListRole.Label)).Take(1);
}

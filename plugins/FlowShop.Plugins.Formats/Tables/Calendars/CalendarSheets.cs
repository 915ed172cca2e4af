namespace FlowShop.Plugins.Formats;

/// <summary>Chooses the sheets of a workbook that hold its calendar, and accounts for others that seem to.</summary>
internal sealed class CalendarSheets
{
    private readonly List<SheetSurvey> _sheets;

    private CalendarSheets(List<SheetSurvey> sheets, List<SheetSurvey> used)
    {
        _sheets = sheets;
        Used = used;
    }

    /// <summary>The calendars and the lists of machines that are to be read.</summary>
    public List<SheetSurvey> Used { get; }

    /// <summary>The sheets of the shop's own workbook: those that are asked for, or else named and shaped so.</summary>
    public static CalendarSheets OfInput(Workbook workbook, List<SheetSurvey> sheets, ReadOptions request)
    {
        if (IsDeclined(request))
        {
            return new(sheets, []);
        }

        if (request is { CalendarFile: null, CalendarSheet: { } names })
        {
            return new(sheets, Requested(workbook, sheets, names));
        }

        // A sheet that is asked for as something else is that.
        string?[] others = [request.Sheet, request.RoutingsSheet, request.SetupsSheet];
        return new(sheets, sheets.FindAll(sheet => IsNamedAndShaped(sheet) && !others.Contains(sheet.Name)));
    }

    /// <summary>The sheets of a workbook that was given as the calendar. With none named so, the first that fits.</summary>
    public static CalendarSheets OfFile(Workbook workbook, List<SheetSurvey> sheets, ReadOptions request)
    {
        if (request.CalendarSheet is { } names)
        {
            return new(sheets, Requested(workbook, sheets, names));
        }

        var used = sheets.FindAll(IsNamedAndShaped);
        var first = sheets.Where(sheet => !sheet.IsHidden && IsCalendar(sheet)).Take(1);
        return new(sheets, used.Exists(IsCalendar) ? used : [.. first, .. used]);
    }

    /// <summary>The sheets of a workbook that was given for something else, none of which is used.</summary>
    public static CalendarSheets OfOtherFile(List<SheetSurvey> sheets) => new(sheets, []);

    public static bool IsDeclined(ReadOptions request) =>
        request.CalendarSheet is { } name && NoneKeyword.Matches(name);

    /// <summary>Whether a sheet is a calendar or a list of machines for sure, so that it can be nothing else.</summary>
    public static bool IsCertain(Grid grid) =>
        CalendarShape.IsSurelyCalendar(grid) || IsNamedAndShaped(grid.SheetName, () => grid);

    /// <summary>Whether a sheet may say when the machines work.</summary>
    public static bool SeemsToBeOne(SheetSurvey sheet)
    {
        if (sheet.IsHidden)
        {
            return CalendarShape.MentionsCalendar(sheet.Name);
        }

        if (sheet.Grid is not { RowCount: > 0 } grid || CalendarShape.HasJobs(grid))
        {
            return false;
        }

        var isHeadedSo = CalendarShape.MentionsCalendar(sheet.Name) && CalendarShape.FindCalendar(grid) is not null;
        var hasName = CalendarShape.IsNamedAsCalendar(sheet.Name) || isHeadedSo;
        var listsMachines = CalendarShape.FindMachines(grid) is { } header && HasNoTimes(header);
        return hasName || listsMachines || CalendarShape.LooksLikeCalendar(grid);
    }

    /// <summary>The sheets that seem to be a calendar and are used for nothing.</summary>
    public List<SheetSurvey> Unused(IEnumerable<SheetSurvey> usedOtherwise) =>
        [.. _sheets.Except(Used).Except(usedOtherwise).Where(SeemsToBeOne)];

    /// <param name="unused">The sheets.</param>
    /// <param name="findings">Takes the warning.</param>
    /// <param name="setting">The setting that would have them read.</param>
    public static void Warn(List<SheetSurvey> unused, Findings findings, RequestSetting setting)
    {
        foreach (var sheet in unused)
        {
            var isReadable = sheet.IsHidden || IsCalendar(sheet) || CalendarShape.FindMachines(sheet.Grid!) is not null;
            var name = findings.Reader.SettingNames.Name(setting);
            findings.Ask(
                GuessKind.UnusedCalendars,
                $"The sheet {Quoting.Quote(sheet.Name)} seems to say when or how the machines work, and is not used.",
                isReadable
                    ? $"To use it, name it with {name}."
                    : "To use it, lay it out in rows under the headings Machine, Days, From, To and Status.",
                new Location { File = findings.Reader.Source, Sheet = sheet.Name }
            );
        }
    }

    private static bool IsCalendar(SheetSurvey sheet) =>
        sheet.Grid is { } grid && CalendarShape.FindCalendar(grid) is not null;

    private static bool IsNamedAndShaped(SheetSurvey sheet) =>
        !sheet.IsHidden && IsNamedAndShaped(sheet.Name, () => sheet.Grid);

    /// <summary>The cells are parsed only if the name fits.</summary>
    private static bool IsNamedAndShaped(string name, Func<Grid?> cells)
    {
        if (CalendarShape.IsNamedAsCalendar(name))
        {
            return cells() is { } calendar && CalendarShape.FindCalendar(calendar) is not null;
        }

        return CalendarShape.IsNamedAsMachines(name)
            && cells() is { } list
            && CalendarShape.FindMachines(list) is { } header
            && (header.Has(ListRole.Unbroken) || HasNoTimes(header));
    }

    /// <summary>A row for each machine, with a column for each job, is a shop.</summary>
    private static bool HasNoTimes(ListHeader header) =>
        header.ColumnsOf(ListRole.Unknown).Count(header.HasDigitsIn) < 2;

    /// <summary>Naming the calendar does not drop the list of machines.</summary>
    private static List<SheetSurvey> Requested(Workbook workbook, List<SheetSurvey> sheets, string names)
    {
        var isOneName = workbook.SheetNames.Contains(names, StringComparer.OrdinalIgnoreCase);
        var requested = (isOneName ? [names] : names.Split(',')).Select(name => sheets[workbook.Find(name).Index]);
        var machines = sheets.Where(sheet => CalendarShape.IsNamedAsMachines(sheet.Name) && IsNamedAndShaped(sheet));
        return [.. requested.Union(machines)];
    }
}

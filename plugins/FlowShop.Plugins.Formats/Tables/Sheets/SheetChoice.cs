namespace FlowShop.Plugins.Formats;

/// <summary>Chooses the sheets of a workbook that hold the shop, and accounts for the others.</summary>
internal sealed class SheetChoice
{
    private readonly Workbook _workbook;
    private readonly Findings _findings;
    private readonly ReadOptions _request;
    private readonly Dictionary<SheetInfo, SheetSurvey> _surveys;

    /// <summary>The visible sheets that may hold jobs or routings.</summary>
    private readonly List<SheetSurvey> _candidates;

    public SheetChoice(Workbook workbook, Findings findings, bool isOfRoutings = false)
    {
        var context = findings.Reader;
        _workbook = workbook;
        _findings = findings;
        _request = context.Request;
        _surveys = workbook.Sheets.ToDictionary(sheet => sheet, sheet => new SheetSurvey(workbook, sheet, context));

        Calendars = isOfRoutings
            ? CalendarSheets.OfOtherFile([.. _surveys.Values])
            : CalendarSheets.OfInput(workbook, [.. _surveys.Values], _request);

        var filled = workbook
            .Sheets.FindAll(sheet => sheet.HasCells && sheet.IsVisible)
            .ConvertAll(sheet => _surveys[sheet])
            .FindAll(sheet => !IsCalendar(sheet));
        var others = filled.FindAll(sheet =>
            !IsNamedForChangeovers(sheet.Name) && !SettingsSheet.IsOne(sheet) && !CalendarSheets.SeemsToBeOne(sheet)
        );

        // A sheet that was passed over for its name must be the shop after all, if no other has numbers.
        _candidates = others.Exists(sheet => sheet.Grid is not { NumberCount: 0 }) ? others : filled;
    }

    /// <summary>
    /// The sheets that hold changeovers: by the request, their names or their shape. Set by <see cref="Choose"/>.
    /// </summary>
    public List<string> ChangeoverSheets { get; private set; } = [];

    public CalendarSheets Calendars { get; }

    private SettingNames Names => _findings.Reader.SettingNames;

    /// <summary>The cells of the sheet of settings; null if there is none.</summary>
    public Grid? Settings => _surveys.Values.FirstOrDefault(SettingsSheet.IsOne)?.Grid;

    /// <summary>
    /// The routings in a workbook of their own: on the named sheet, or else the first that fits the orders.
    /// </summary>
    public FoundTable ChooseRoutings(FoundTable orders)
    {
        var requested = _request.RoutingsSheet;
        var chosen = Named(requested)
            ?? _candidates.Find(sheet => sheet.HasTimes && AreJoined(orders, sheet))
            ?? FirstWithTimes();
        var calendars = ReportUnusedCalendars([chosen], RequestSetting.CalendarFile, _request.CalendarFile is not null);
        ReportUnused([chosen, .. calendars], RequestSetting.RoutingsSheet, isSettled: requested is not null);
        SettleIfSeveral(requested, chosen.Name, (options, name) => options with { RoutingsSheet = name });
        return chosen.Require();
    }

    /// <summary>The jobs, and the routings if those are in this workbook too.</summary>
    public ShopTables Choose()
    {
        var (jobs, routings) = ChooseSheets();
        if (routings is null)
        {
            ReportHiddenRoutings(jobs);
        }

        List<SheetSurvey> used = routings is null ? [jobs] : [jobs, routings];
        var changeovers = FindChangeovers(used);
        ChangeoverSheets = changeovers.ConvertAll(sheet => sheet.Name);
        used.AddRange(changeovers);

        // If this workbook is the file of the calendar too, the reading of that accounts for its sheets.
        var isCalendarFile = _request.CalendarFile == _findings.Reader.Source;
        used.AddRange(ReportUnusedCalendars(used, RequestSetting.CalendarSheet, isCalendarFile));
        used.AddRange(Calendars.Used);

        ReportUnused(used, RequestSetting.Sheet, isSettled: _request.Sheet is not null);
        SettleIfSeveral(_request.Sheet, jobs.Name, (options, name) => options with { Sheet = name });
        if (routings is not null)
        {
            _findings.Note(
                $"The orders on {Quoting.Quote(jobs.Name)} have their times on {Quoting.Quote(routings.Name)}."
            );
            _findings.Settle(options => options with { RoutingsSheet = routings.Name });
        }

        return new ShopTables(jobs.Require(), routings?.Require());
    }

    private (SheetSurvey Jobs, SheetSurvey? Routings) ChooseSheets()
    {
        var requested = Named(_request.Sheet);
        if (_request.RoutingsFile is not null)
        {
            return (requested ?? FirstWithOrders(except: null), null);
        }

        if (Named(_request.RoutingsSheet) is { } routings)
        {
            return (requested ?? FirstWithOrders(except: routings), routings);
        }

        var seeksRoutings = _request.RoutingsSheet is null && _surveys.Count > 1;
        foreach (
            var orders in !seeksRoutings ? []
            : requested is null ? _candidates
            : [requested]
        )
        {
            if (_candidates.Find(other => other != orders && AreOrdersAndRoutings(orders, other)) is { } found)
            {
                return (orders, found);
            }
        }

        return (requested ?? FirstWithTimes(), null);
    }

    /// <summary>A hidden sheet may be out of date, so it is used only if the user names it.</summary>
    private void ReportHiddenRoutings(SheetSurvey orders)
    {
        var saysWhereTimesAre =
            _request is not { RoutingsFile: null, RoutingsSheet: null, TimeColumn: null, JobsIn: null }
            || _request.MachineColumns.Count > 0
            || _request.Columns.Count > 0;
        var hidden = saysWhereTimesAre ? [] : _surveys.Values.Where(sheet => sheet.IsHidden && sheet != orders);
        if (hidden.FirstOrDefault(sheet => AreOrdersAndRoutings(orders, sheet)) is not { } routings)
        {
            return;
        }

        var message =
            $"The times of the orders on {Quoting.Quote(orders.Name)} seem to be on {Quoting.Quote(routings.Name)}, "
            + $"which is hidden. To use that sheet, name it with {Names.Name(RequestSetting.RoutingsSheet)}.";
        if (!orders.HasTimes)
        {
            throw new InputException(InputDiagnostics.Empty, message, orders.Grid!.Origin);
        }

        _findings.LeftOut(message);
    }

    private List<SheetSurvey> FindChangeovers(List<SheetSurvey> shopSheets)
    {
        var source = ChangeoverInput.SourceOf(_request);
        if (_request.SetupsFile is not null || source == ChangeoverSource.None)
        {
            return [];
        }

        if (source == ChangeoverSource.NamedSheet)
        {
            return [_surveys[_workbook.Find(_request.SetupsSheet!)]];
        }

        // Beside a sheet that is named so, another of that shape is rather an old version.
        var named = _surveys
            .Values.Except(shopSheets)
            .Where(sheet => IsNamedForChangeovers(sheet.Name) && !IsCalendar(sheet))
            .ToList();
        return named.Exists(sheet => sheet.HasTable)
            ? named
            : [.. named, .. _candidates.Except(shopSheets).Where(sheet => ChangeoverShape.Fits(sheet, shopSheets))];
    }

    private bool IsCalendar(SheetSurvey sheet) =>
        Calendars.Used.Contains(sheet) || (sheet.Grid is { } grid && CalendarSheets.IsCertain(grid));

    /// <returns>The sheets that were accounted for.</returns>
    private List<SheetSurvey> ReportUnusedCalendars(List<SheetSurvey> used, RequestSetting setting, bool isReadLater)
    {
        var unused = Calendars.Unused(used.Concat(_surveys.Values.Where(SettingsSheet.IsOne)));
        if (isReadLater || unused.Count == 0)
        {
            return unused;
        }

        if (CalendarSheets.IsDeclined(_request))
        {
            _findings.Note($"Calendars not used: {Quoting.List(unused.Select(sheet => sheet.Name))}.");
        }
        else
        {
            CalendarSheets.Warn(unused, _findings, setting);
        }

        return unused;
    }

    private SheetSurvey? Named(string? name) =>
        name is null || (NoneKeyword.Matches(name) && name != _request.Sheet) ? null : _surveys[_workbook.Find(name)];

    private bool IsNamedForChangeovers(string name)
    {
        if (_request is { SetupsFile: null, SetupsSheet: { } requested } && !NoneKeyword.Matches(requested))
        {
            return _workbook.Find(requested).Name == name;
        }

        return ChangeoverVocabulary.MentionsChangeovers(name);
    }

    /// <summary>
    /// A list of jobs beside a whole shop is no list of orders. It takes quantities, products or a name.
    /// </summary>
    private bool AreOrdersAndRoutings(SheetSurvey orders, SheetSurvey routings)
    {
        var hasOwnMachines = orders.HasSureTimes && !orders.HasOnlyEstimates;
        if (orders.Found is not { } found || hasOwnMachines || orders.IsNamedAsRoutings || !routings.HasTimes)
        {
            return false;
        }

        var isPlain = routings.IsNamedAsRoutings || (routings.HasTimesForPieces && !routings.HasQuantities);
        if (isPlain && orders.HasQuantities && !orders.HasTimes)
        {
            // If no product fits, the refusal names them.
            return true;
        }

        var hasProducts = found.Table.Columns.Exists(column =>
            found.Table.ParseHeading(column).Has(OrderWords.Product)
        );
        var isLikely = !orders.HasTimes && !routings.HasQuantities && (orders.HasQuantities || hasProducts);
        return (isPlain || isLikely) && AreJoined(found, routings);
    }

    private bool AreJoined(FoundTable orders, SheetSurvey routings) =>
        routings.Found is { } found
        && RoutingKey.Find(orders, found, _request with { ProductColumn = null }) is not null;

    private SheetSurvey FirstWithOrders(SheetSurvey? except)
    {
        var sheets = _candidates.FindAll(sheet => sheet != except && sheet.Found is not null);
        return sheets.Find(sheet => sheet.HasQuantities)
            ?? sheets.Find(sheet => sheet.HasTable)
            ?? sheets.FirstOrDefault()
            ?? throw NoTable();
    }

    /// <summary>The first with times, or else with enough numbers for a table, or else the one with the most.</summary>
    private SheetSurvey FirstWithTimes()
    {
        var tables = _candidates.FindAll(sheet => sheet.HasTable);
        if (tables is [var only])
        {
            return only;
        }

        return tables.Find(sheet =>
            sheet.MayBeShop && !ChangeoverShape.Fits(sheet, tables.FindAll(other => other != sheet))
        )
            ?? tables.FirstOrDefault()
            ?? _candidates.Where(sheet => sheet.Grid!.NumberCount > 0).MaxBy(sheet => sheet.Grid!.NumberCount)
            ?? throw NoTable();
    }

    private InputException NoTable() =>
        new(
            InputDiagnostics.Empty,
            "The workbook is empty of numbers on every visible sheet. Give a time for each job and machine, "
                + $"or name a hidden sheet with {Names.Name(RequestSetting.Sheet)}."
        );

    /// <summary>The only sheet may be named anew each week, so its name is not kept.</summary>
    private void SettleIfSeveral(string? requested, string name, Func<ReadOptions, string, ReadOptions> choose)
    {
        if (requested is null && _candidates.Count > 1)
        {
            _findings.Settle(options => choose(options, name));
        }
    }

    private void ReportUnused(List<SheetSurvey> used, RequestSetting setting, bool isSettled)
    {
        var unused = _surveys
            .Values.Except(used)
            .Where(sheet => _candidates.Contains(sheet) || sheet.IsHidden)
            .ToList();
        var doubtful = isSettled
            ? []
            : unused.FindAll(sheet => !sheet.IsHidden && SheetRelevance.MayChangePlan(sheet, used));
        var harmless = unused
            .Except(doubtful)
            .Where(sheet => sheet.IsHidden || sheet.Grid is not { NumberCount: 0 })
            .ToList();
        if (harmless.Count > 0)
        {
            _findings.Note($"Sheets not used: {ListOf(harmless)}.");
        }

        if (doubtful.Count > 0)
        {
            _findings.LeftOut(
                $"The sheet {Quoting.Quote(used[0].Name)} was read, "
                    + $"and the numbers on {ListOf(doubtful)} are not used. "
                    + $"To confirm or correct that, add {Names.Name(setting, "NAME")}. "
                    + "For routings or changeovers there, "
                    + $"add {Names.Name(RequestSetting.RoutingsSheet)} or {Names.Name(RequestSetting.SetupsSheet)}."
            );
        }

        static string ListOf(List<SheetSurvey> sheets) => Quoting.List(sheets.Select(sheet => sheet.Name));
    }
}

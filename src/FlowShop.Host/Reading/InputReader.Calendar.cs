namespace FlowShop.Hosting;

// The clock, the calendar and reports of progress.
internal sealed partial class InputReader
{
    private IEnumerable<Plugin> CalendarReaders =>
        _scope.Catalog.In(PluginRole.Reader).Where(reader => reader.Info.ReadsCalendars);

    /// <summary>The rows of the first reader that takes the file.</summary>
    public IReadOnlyList<ProgressRow> ReadProgress(string path, Instance shop)
    {
        var input = _loader.LoadFile(path, readers: []);
        var draft = new CalendarDraft(shop);
        foreach (var reader in CalendarReaders)
        {
            var rows = CallReader<ICalendarReader, IReadOnlyList<ProgressRow>?>(
                _scope.GuardOf(reader),
                input,
                (plugin, call) => plugin.ReadProgress(ContextFor(call, input, _options, draft))
            );
            if (rows is not null)
            {
                return rows;
            }
        }

        const string Message = "No reader takes this report of progress. Load the reader 'table', and give it a table.";
        throw Fault(InputDiagnostics.UnknownLayout, Message, input);
    }

    /// <summary>Gives the options' start to a shop whose input had no clock of its own.</summary>
    private Instance AddClock(Instance shop, InputContent input)
    {
        if (shop.Clock is not null || _options.Start is not { } start)
        {
            return shop;
        }

        var clock = new Clock(start, _options.TimeUnit ?? TimeSpan.FromMinutes(1)) { TimeZone = _options.TimeZone };
        var withClock = shop.WithClock(clock);
        if (_options.TimeUnit is null)
        {
            var setting = SettingNames.Name(RequestSetting.TimeUnit);
            var message = $"The times were taken for minutes. To say what they are in, add {setting}.";
            _log.Settle(options => options with { TimeUnit = clock.Unit });
            var location = new Location { File = input.Source };
            _scope.Diagnostics.Add(new Diagnostic(InputDiagnostics.Assumed, message, location));
        }

        return withClock;
    }

    /// <summary>Gives the options' zone to a clock that a reader made without it.</summary>
    private Instance AddTimeZone(Instance shop, InputContent input)
    {
        if (_options.TimeZone is not { } zone)
        {
            return shop;
        }

        var clock = CalendarSettings.RequireClock(shop, RequestSetting.TimeZone, SettingNames);
        var inZone = clock with { TimeZone = zone };
        if (inZone == clock)
        {
            return shop;
        }

        if (shop.HasDueDates || shop.HasDeadlines || shop.Rules.HasFlag(ShopRules.Releases))
        {
            var message =
                $"The reader did not heed {SettingNames.Name(RequestSetting.TimeZone)}, so a date after a change of "
                + "the clocks may be an hour out. Check the releases and the due dates.";
            _scope.Diagnostics.Add(new Diagnostic(InputDiagnostics.Assumed, message, new() { File = input.Source }));
        }

        return shop.WithClock(inZone);
    }

    /// <summary>Adds the calendar of the input's sheets, of a file and of the options.</summary>
    private Instance AddCalendar(Instance shop, InputContent input)
    {
        var draft = new CalendarDraft(shop);
        var isDeclined = NoSheet.Equals(_options.CalendarSheet, StringComparison.OrdinalIgnoreCase);
        var sheet = isDeclined ? null : _options.CalendarSheet;
        if (!isDeclined)
        {
            // A column of dates that shows the order of day and month does so for the whole workbook.
            var ofInput = _options with
            {
                CalendarFile = null,
                CalendarSheet = _options.CalendarFile is null ? sheet : null,
                DateOrder = _log.Settled.DateOrder,
            };
            ReadCalendar(input, ofInput, draft);
        }

        if (_options.CalendarFile is { } path)
        {
            ReadCalendar(_loader.LoadFile(path, readers: []), _options with { CalendarSheet = sheet }, draft);
        }

        new CalendarSettings(draft, _options, SettingNames, _scope.Diagnostics.Add).AddAll();
        return draft.Build(input.Source, _scope.Diagnostics.Add);
    }

    private void ReadCalendar(InputContent input, ReadOptions request, CalendarDraft draft)
    {
        var isFound = CalendarReaders.Any(reader =>
            CallReader<ICalendarReader, bool>(_scope.GuardOf(reader), input, AddWith)
        );
        var isRequested = request.CalendarFile is not null || request.CalendarSheet is not null;
        if (isRequested && !isFound)
        {
            var message =
                "No calendar was found. "
                + $"Name a CSV file or a workbook with {SettingNames.Name(RequestSetting.CalendarFile)}, "
                + $"and a workbook's sheet with {SettingNames.Name(RequestSetting.CalendarSheet)}.";
            throw Fault(InputDiagnostics.UnknownLayout, message, input);
        }

        bool AddWith(ICalendarReader plugin, PluginCall call) =>
            plugin.AddCalendar(ContextFor(call, input, request, draft));
    }

    private CalendarReaderContext ContextFor(
        PluginCall call,
        InputContent input,
        ReadOptions request,
        CalendarDraft draft
    ) => new(call, input, request, draft.Shop, draft.Copy, draft.FindMachine) { Log = _log };
}

namespace FlowShop.Plugins.Formats;

// Open hours, transport, and what has been done so far.
internal sealed partial class ShopJsonReader
{
    private static TimeOnly ReadTimeOfDay(JsonPlace time) =>
        CalendarRow.ParseTime(time.ReadName())
        ?? throw time.Fault(
            InputDiagnostics.UnclearDate,
            $"{Quoting.Quote(time.ReadName())} is no time of day. Write one such as \"06:00\"."
        );

    private static CalendarDays ReadDays(JsonPlace days) =>
        CalendarDays.Parse(days.ReadName())
        ?? throw days.Fault(
            InputDiagnostics.UnclearDate,
            $"{Quoting.Quote(days.ReadName())} are no days. "
                + "Write \"Mon-Fri\", \"2027-01-13\" or \"2027-08-02..2027-08-13\"."
        );

    private static bool ReadIsClosed(JsonPlace? status) =>
        status?.ReadName().ToLowerInvariant() switch
        {
            null or "open" => false,
            "closed" => true,
            _ => throw status.Fault(InputDiagnostics.InvalidValue, "The status must be \"open\" or \"closed\"."),
        };

    private IEnumerable<JsonPlace> ItemsOf(string key) => _root.Member(key)?.Items() ?? [];

    private void ReadCalendar()
    {
        foreach (var item in ItemsOf("calendar"))
        {
            ReadCalendarRow(item);
        }

        foreach (var item in ItemsOf("closed"))
        {
            ReadClosedTime(item);
        }

        foreach (var item in ItemsOf("unbroken"))
        {
            _builder.SetUnbroken(ReadMachine(item));
        }
    }

    private void ReadCalendarRow(JsonPlace item)
    {
        RefuseUnknownKeys(item, ShopJson.CalendarKeys);
        if (_builder.Clock is null)
        {
            throw item.Fault(InputDiagnostics.UnclearDate, "A calendar needs the shop's 'start'. Add that.");
        }

        var hasHours = item.Member("from") is not null || item.Member("to") is not null;
        var row = new CalendarRow(ReadDays(RequiredMember(item, "days")))
        {
            From = hasHours ? ReadTimeOfDay(RequiredMember(item, "from")) : default,
            To = hasHours ? ReadTimeOfDay(RequiredMember(item, "to")) : default,
            Machine = ReadMachineOf(item) is { } machine ? _machineNames[machine] : null,
            IsClosed = ReadIsClosed(item.Member("status")),
        };
        _builder.AddCalendarRow(row);
    }

    private void ReadClosedTime(JsonPlace item)
    {
        RefuseUnknownKeys(item, ShopJson.ClosedKeys);
        var machine = ReadMachineOf(item);
        var from = RequiredMember(item, "from").ReadNumber() - _startDelay;
        var to = RequiredMember(item, "to").ReadNumber() - _startDelay;

        // What lies before the start closes nothing. A time that ends before it begins is left for the builder to
        // refuse.
        if (to <= from)
        {
            item.Store(() => _builder.AddClosedTime(machine, from, to));
        }
        else if (to > 0)
        {
            item.Store(() => _builder.AddClosedTime(machine, Math.Max(0, from), to));
        }
    }

    private void ReadTransport()
    {
        if (_root.Member("transport") is not { } transport)
        {
            return;
        }

        var times = new decimal[_machineNames.Count - 1];
        transport.ReadNumbers(times, noun: "machine but the last");
        foreach (var (machine, time) in times.Index())
        {
            transport.Store(() => _builder.SetTransport(machine, time));
        }
    }

    private void ReadProgress()
    {
        if (_root.Member("now") is null && _root.Member("progress") is null)
        {
            return;
        }

        var now = RequiredMember(_root, "now");
        if (_startDelay != 0)
        {
            var setting = _context.SettingNames.Name(RequestSetting.Start);
            throw now.Fault(InputDiagnostics.NoMeaning, $"A shop with a past keeps its start. Leave out {setting}.");
        }

        now.Store(() => _builder.SetNow(now.ReadNumber()));
        var reported = new HashSet<Operation>();
        foreach (var item in ItemsOf("progress"))
        {
            RefuseUnknownKeys(item, ShopJson.ProgressKeys);
            var job = ReadJob(RequiredMember(item, "job"));
            var machine = ReadMachine(RequiredMember(item, "machine"));
            if (!reported.Add(new Operation(job, machine)))
            {
                throw item.Fault(InputDiagnostics.ImpossibleProgress, "This operation is given twice. Keep one.");
            }

            item.Store(() => ReadOperation(item, job, machine));
        }
    }

    private void ReadOperation(JsonPlace item, int job, int machine)
    {
        if (item.Member("setupDone") is { } done && item.Member("start") is null)
        {
            _builder.SetSetupDone(job, machine, done.ReadNumber());
            return;
        }

        var start = RequiredMember(item, "start").ReadNumber();
        _builder.SetProgress(job, machine, start, RequiredMember(item, "end").ReadNumber());
    }
}

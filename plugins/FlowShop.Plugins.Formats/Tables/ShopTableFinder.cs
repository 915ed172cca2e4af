namespace FlowShop.Plugins.Formats;

/// <summary>Finds the tables of a shop in the input, and in the file of routings if there is one.</summary>
/// <param name="context">The reader's context.</param>
/// <param name="isPreview">Whether to parse only the start of the input.</param>
internal sealed class ShopTableFinder(ReaderContext context, bool isPreview)
{
    /// <summary>What is to be told of the workbooks as wholes.</summary>
    private readonly List<Findings> _ofWorkbooks = [];

    /// <summary>The start that a sheet of settings gives.</summary>
    public DateTime? Start { get; private set; }

    /// <summary>The time zone that a sheet of settings gives.</summary>
    public string? TimeZone { get; private set; }

    /// <summary>In the preview of a workbook, about how many rows the whole sheet of jobs has.</summary>
    public int? RowCountOfSheet { get; private set; }

    /// <summary>In the preview of a workbook, the names in the start of its changeovers.</summary>
    public HashSet<string> ChangeoverKeys { get; private set; } = [];

    public ShopTables Find()
    {
        var tables = Workbook.IsWorkbook(context.Content.Span)
            ? FindInWorkbook()
            : new ShopTables(FindInText(context, isPreview), null);
        return context.RoutingsInput is { } input
            ? tables with
            {
                Routings = FindRoutings(input, tables.Jobs),
            }
            : tables;
    }

    /// <summary>Tells the user what was found so far, and from now on all that is found in the tables.</summary>
    public void Deliver(ShopTables tables)
    {
        _ofWorkbooks.ForEach(findings => findings.Deliver());
        tables.Jobs.Findings.Deliver();
        tables.Routings?.Findings.Deliver();
    }

    private static FoundTable FindInText(ReaderContext input, bool isPreview)
    {
        var asksForSheet = input.Request.RoutingsSheet is { } sheet && !NoneKeyword.Matches(sheet);
        if (asksForSheet && input.RoutingsInput is null)
        {
            throw new InputException(
                InputDiagnostics.UnknownLayout,
                "This is a table in text, which has nothing for "
                    + $"{input.SettingNames.Name(RequestSetting.RoutingsSheet)} "
                    + "to pick. Leave it out, or check the file."
            );
        }

        var parsed = isPreview ? TextTable.ReadStart(input, Preview.MostLinesOfJobs) : TextTable.Read(input);
        if (CalendarShape.IsSurelyCalendar(parsed.Grid))
        {
            throw new InputException(
                InputDiagnostics.UnknownLayout,
                "This is a calendar, and has no jobs. "
                    + $"Give it with {input.SettingNames.Name(RequestSetting.CalendarFile)}, beside the jobs' file.",
                parsed.Grid.Origin
            );
        }

        return FoundTable.In(parsed, input);
    }

    private ShopTables FindInWorkbook()
    {
        using var workbook = Workbook.Open(context, isPreview);
        var findings = FindingsOf(workbook, context);
        var choice = new SheetChoice(workbook, findings);
        var tables = choice.Choose();
        if (isPreview)
        {
            RowCountOfSheet = workbook.Find(tables.Jobs.SheetName).RowCount;
            ChangeoverKeys = ChangeoverInput.KeysOf(
                choice.ChangeoverSheets.Select(name => workbook.Read(workbook.Find(name)).Grid)
            );
        }
        else if (context.Request.SetupsFile is null)
        {
            // Any changeovers are in this workbook too. Taking them now saves opening it again.
            ChangeoverInput.KeepFrom(workbook, context, choice.ChangeoverSheets);
        }

        if (!isPreview)
        {
            CalendarInput.KeepFrom(workbook, context, choice.Calendars);
        }

        if (choice.Settings is { } settings)
        {
            ReadSettings(settings, findings);
        }

        return tables;
    }

    private void ReadSettings(Grid settings, Findings findings)
    {
        SettingsSheet.RequireKnownSettings(settings);
        Start = context.Request.Start is null ? SettingsSheet.StartIn(settings) : null;
        TimeZone = context.Request.TimeZone is null ? SettingsSheet.TimeZoneIn(settings) : null;
        if (Start is not null)
        {
            var zone = TimeZone is null ? "" : $" in {TimeZone}";
            findings.Note(
                FormattableString.Invariant($"The plan starts at {Start:yyyy-MM-dd HH:mm}{zone}, as the settings say.")
            );
        }
        else if (TimeZone is not null && context.Request.Start is not null)
        {
            findings.Note($"The time zone is {TimeZone}, as the settings say.");
        }
    }

    private FoundTable FindRoutings(ReaderContext input, FoundTable orders)
    {
        try
        {
            if (!Workbook.IsWorkbook(input.Content.Span))
            {
                return FindInText(input, isPreview: false);
            }

            using var workbook = Workbook.Open(input, isPreview: false);
            return new SheetChoice(workbook, FindingsOf(workbook, input), isOfRoutings: true).ChooseRoutings(orders);
        }
        catch (InputException refusal) when (refusal.Diagnostic.Location?.File is null)
        {
            // The host would take the fault for one of the orders' file.
            throw Refusals.At(refusal, new Location { File = input.Source });
        }
    }

    private Findings FindingsOf(Workbook workbook, ReaderContext input)
    {
        var findings = new Findings(input, new Location { File = input.Source });
        if (workbook.Note is { } note)
        {
            findings.Report(note.Descriptor, note.Message);
        }

        _ofWorkbooks.Add(findings);
        return findings;
    }
}

namespace FlowShop.Plugins.Formats;

/// <summary>Adds the setups of a changeover table to a shop.</summary>
/// <remarks>
/// <see cref="ChangeoverLayout"/> finds which cell is which setup, <see cref="ChangeoverNames"/> matches the table's
/// names to the shop's families or jobs, and <see cref="SetupCollector"/> reads the times.
/// </remarks>
internal static class Changeovers
{
    /// <summary>A changeover table shows the shop's names within this many rows.</summary>
    private const int MostRowsSearchedForNames = 50;

    /// <summary>The shop with its setups; null if the input has no changeover table.</summary>
    public static Instance? TryAddToShop(SetupsReaderContext context)
    {
        var shop = context.Instance;
        var source = ChangeoverInput.SourceOf(context.Request);
        var isWorkbook = Workbook.IsWorkbook(context.Content.Span);

        // A text has no sheets, so it is a changeover table only as a whole.
        if (!isWorkbook && source != ChangeoverSource.WholeFile)
        {
            return null;
        }

        var tables = ChangeoverInput.Of(context, shopSheet: shop.Locate().Sheet).Deliver(context);
        if (tables.Count == 0)
        {
            return null;
        }

        if (isWorkbook && source == ChangeoverSource.WholeFile)
        {
            tables = ChooseSheets(tables, context);
        }

        // A sheet that was taken only for its name may hold something else, such as instructions for the operators.
        if (source == ChangeoverSource.Unspecified && !tables.Exists(table => NamesJobsOrFamilies(table.Grid, shop)))
        {
            ReportUnrelatedSheet(tables[0].Grid, context);
            return shop;
        }

        return AddSetups(tables, context);
    }

    private static Instance AddSetups(List<ParsedTable> tables, SetupsReaderContext context)
    {
        var shop = context.Instance;
        var origin = tables[0].Grid.Origin;
        var scans = tables.ConvertAll(table => ChangeoverLayout.Find(table.Grid, shop));
        var tableNames = scans.SelectMany(scan => scan.Names.Select(scan.Grid.TextOf)).Distinct().ToList();
        var names = ChangeoverNames.Match(tableNames, context, origin);

        var findings = Findings.Delivered(context, origin);
        var numbers = tables.ConvertAll(table => new NumberReader(
            Table.OfWhole(table.Grid),
            findings,
            table.Separator
        ));
        var units = context.ParseOnce(() => ShopUnits.Of(shop, context.Request));
        var setups = new SetupCollector(names, units, context);

        // Times for all machines are set first, so that a time for one machine replaces them there.
        foreach (var forAllMachines in new[] { true, false })
        {
            foreach (var (scan, reader) in scans.Zip(numbers))
            {
                setups.Add(scan, reader, forAllMachines);
            }
        }

        new SetupReport(setups, names, shop, findings).Deliver(scans, units);
        return setups.BuildShop();
    }

    /// <summary>Picks the sheets to read when the changeovers have a whole workbook to themselves.</summary>
    /// <remarks>
    /// Of the sheets with numbers, it takes those that name a machine or have a name such as "Setups". If there are
    /// none such, it takes the first with numbers. If no sheet has numbers, it takes the first sheet.
    /// </remarks>
    private static List<ParsedTable> ChooseSheets(List<ParsedTable> sheets, SetupsReaderContext context)
    {
        var withNumbers = sheets.FindAll(sheet => sheet.Grid.NumberCount > 0);
        if (withNumbers.Count == 0)
        {
            return [sheets[0]];
        }

        var machines = new MachineNames(context.Instance);
        var chosen = withNumbers.FindAll(IsLabelled);
        var unused = withNumbers.FindAll(sheet => !IsLabelled(sheet));
        if (chosen.Count == 0)
        {
            chosen.Add(unused[0]);
            unused.RemoveAt(0);
        }

        if (unused.Count > 0)
        {
            ReportUnusedSheets(unused, context);
        }

        return chosen;

        bool IsLabelled(ParsedTable sheet) =>
            IsForOneMachine(sheet.Grid, machines) || ChangeoverVocabulary.MentionsChangeovers(sheet.Grid.SheetName);
    }

    /// <summary>Whether a sheet's name, or a title in its first row, names a machine.</summary>
    private static bool IsForOneMachine(Grid sheet, MachineNames machines)
    {
        if (machines.MentionedIn(sheet.SheetName) is not null)
        {
            return true;
        }

        return sheet.FilledColumnsOf(row: 0) is [var titleColumn]
            && machines.MentionedIn(sheet.TextAt(row: 0, titleColumn)) is not null;
    }

    /// <summary>Whether at least two of the shop's jobs or families each stand in a grid more than once.</summary>
    /// <remarks>A changeover table repeats its names, since each is both a From and a To.</remarks>
    private static bool NamesJobsOrFamilies(Grid grid, Instance shop)
    {
        var shopKeys = shop.JobNames.Concat(shop.FamilyNames).Select(NameKey.Of).ToHashSet();
        var occurrences = grid.FilledCells(MostRowsSearchedForNames).CountBy(cell => cell);
        var repeatedTexts = occurrences.Where(entry => entry.Value > 1).Select(entry => grid.TextOf(entry.Key));
        return repeatedTexts.Count(text => shopKeys.Contains(NameKey.Of(text))) >= 2;
    }

    private static void ReportUnusedSheets(List<ParsedTable> sheets, ReaderContext context) =>
        context.ReportDiagnostic(
            InputDiagnostics.LeftOut,
            $"These sheets are not used: {Quoting.List(sheets.Select(sheet => sheet.Grid.SheetName))}. "
                + "Name each after its machine, "
                + $"or pick one with {context.SettingNames.Name(RequestSetting.SetupsSheet)}.",
            new Location { File = context.Source }
        );

    private static void ReportUnrelatedSheet(Grid sheet, ReaderContext context) =>
        context.ReportDiagnostic(
            sheet.NumberCount > 0 ? InputDiagnostics.LeftOut : InputDiagnostics.Noted,
            $"The sheet {Quoting.Quote(sheet.SheetName)} names no job and no family, and is not used. "
                + "If it holds changeovers, "
                + $"name the jobs' families with {context.SettingNames.Name(RequestSetting.FamilyColumn)}; "
                + $"if not, add {context.SettingNames.Name(RequestSetting.SetupsSheet, NoneKeyword.Text)}.",
            sheet.Origin
        );
}

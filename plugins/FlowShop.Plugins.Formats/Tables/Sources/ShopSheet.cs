namespace FlowShop.Plugins.Formats;

/// <summary>Chooses the sheet of a workbook that holds the shop, and reports what was assumed on the way.</summary>
internal static class ShopSheet
{
    /// <summary>A cover sheet may have a number or two, such as a week. A table has at least this many.</summary>
    private const int LeastNumbersOfATable = 4;

    /// <summary>Reads the sheet that the request names, or else the first visible one with a table.</summary>
    public static ParsedTable Read(Workbook workbook, ReaderContext context)
    {
        if (workbook.Note is { } note)
        {
            context.ReportDiagnostic(note.Descriptor, note.Message, note.Location);
        }

        if (context.Request.Sheet is { } requested)
        {
            return ReadAndReport(workbook, workbook.Find(requested), context);
        }

        var changeoverSheet = NameOfChangeoverSheet(workbook, context.Request);
        var candidates = workbook.Sheets.FindAll(sheet => sheet.HasCells && sheet.Name != changeoverSheet);
        if (ReadFirstTable(workbook, candidates, context) is { } table)
        {
            ReportOtherCandidates(table.Grid.SheetName, candidates, context);
            return table;
        }

        // No other sheet has numbers, so the one that was passed over must be the shop after all.
        if (changeoverSheet is not null)
        {
            return ReadAndReport(workbook, workbook.Find(changeoverSheet), context);
        }

        throw new InputException(
            InputDiagnostics.Empty,
            "The workbook is empty of numbers on every visible sheet. Give a time for each job and machine, "
                + $"or name a hidden sheet with {context.SettingNames.Name(RequestSetting.Sheet)}."
        );
    }

    /// <summary>The sheet to pass over because it holds changeovers; null if there is none.</summary>
    private static string? NameOfChangeoverSheet(Workbook workbook, ReadOptions request)
    {
        if (workbook.Sheets.Count == 1)
        {
            return null;
        }

        if (request is { SetupsFile: null, SetupsSheet: { } requested } && !NoneKeyword.Matches(requested))
        {
            return workbook.Find(requested).Name;
        }

        return workbook.SheetNames.Find(ChangeoverVocabulary.MentionsChangeovers);
    }

    /// <summary>
    /// The first visible sheet with enough numbers for a table, or else the one with the most numbers.
    /// </summary>
    /// <returns>Null if no visible candidate has a number.</returns>
    private static ParsedTable? ReadFirstTable(Workbook workbook, List<SheetInfo> candidates, ReaderContext context)
    {
        ParsedTable? best = null;
        var mostNumbers = 0;
        foreach (var sheet in candidates.Where(sheet => sheet.IsVisible))
        {
            var table = ReadAndReport(workbook, sheet, context);
            if (table.Grid.NumberCount >= LeastNumbersOfATable)
            {
                return table;
            }

            if (table.Grid.NumberCount > mostNumbers)
            {
                best = table;
                mostNumbers = table.Grid.NumberCount;
            }
        }

        return best;
    }

    private static ParsedTable ReadAndReport(Workbook workbook, SheetInfo sheet, ReaderContext context)
    {
        var table = workbook.Read(sheet);
        table.ReportNotes(context);
        return table;
    }

    private static void ReportOtherCandidates(string chosen, List<SheetInfo> candidates, ReaderContext context)
    {
        if (candidates.Count == 1)
        {
            return;
        }

        var others = candidates.Select(sheet => sheet.Name).Where(name => name != chosen);
        context.ReportDiagnostic(
            InputDiagnostics.Assumed,
            $"The sheet {Quoting.Quote(chosen)} was read. "
                + $"For {Quoting.List(others)}, add {context.SettingNames.Name(RequestSetting.Sheet, "NAME")}.",
            new Location { File = context.Source }
        );
    }
}

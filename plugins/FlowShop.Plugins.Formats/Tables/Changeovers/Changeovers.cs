namespace FlowShop.Plugins.Formats;

/// <summary>Adds the setups of a changeover table to a shop, matching its names to the shop's families or else to its jobs.</summary>
internal static class Changeovers
{
    private const int MostSheetsLookedAt = 5;

    /// <summary>Null if the request leaves it to the sheets' names.</summary>
    public static bool? AreAskedFor(ReadOptions request) =>
        request.SetupsFile is not null
            ? true
            : !request.SetupsSheet?.Equals("none", StringComparison.OrdinalIgnoreCase);

    public static bool AreIn(SetupsReaderContext context) =>
        Workbook.IsOne(context.Content.Span)
            ? AreAskedFor(context.Request)
                ?? Workbook
                    .SheetNames(context)
                    .Exists(name => IsOtherSheet(name, context) && Vocabulary.NamesChangeovers(name))
            : context.Request is { SetupsFile: not null, SetupsSheet: null };

    /// <summary>The keys of all that stands in the changeover table, wherever it stands. A table that cannot be read is refused later, in its own name.</summary>
    public static HashSet<string> WordsIn(ReaderContext context, string? sheetOfShop)
    {
        try
        {
            var grids = !Workbook.IsOne(context.Content.Span)
                ? [TextTable.Read(context).Grid]
                : Workbook.ReadSheets(context, names => context.Request.SetupsSheet is { } wanted ? [wanted]
                    : context.Request.SetupsFile is not null ? names.Take(MostSheetsLookedAt)
                    : names.Where(name => name != sheetOfShop && Vocabulary.NamesChangeovers(name)));
            return
            [
                .. grids.SelectMany(grid =>
                    CellsOf(grid, grid.RowCount).Distinct().Select(cell => NameKey.Of(grid.TextOf(cell)))
                ),
            ];
        }
        catch (InputException)
        {
            return [];
        }
    }

    public static Instance AddTo(SetupsReaderContext context)
    {
        var shop = context.Instance;
        List<(Grid Grid, string? Separator)> grids = Workbook.IsOne(context.Content.Span)
            ? [.. ReadSheets(context).Select(grid => (grid, (string?)null))]
            : [TextTable.Read(context)];
        var place = grids[0].Grid.Place();
        if (AreAskedFor(context.Request) is null && !grids.Exists(table => NamesAnyOf(shop, table.Grid)))
        {
            context.ReportDiagnostic(
                InputDiagnostics.LeftOut,
                "This sheet names no job and no family, and is not used. If it holds changeovers, name the jobs' families with --family-column.",
                place
            );
            return shop;
        }

        var layouts = grids.ConvertAll(table => new ChangeoverLayout(table.Grid, shop));
        var cells = layouts.ConvertAll(layout => layout.Find());
        var setups = new SetupSheet(
            shop,
            context,
            [.. cells.SelectMany(list => list).SelectMany(cell => new[] { cell.From, cell.To }).Distinct()],
            place
        );
        foreach (var (index, (grid, separator)) in grids.Index())
        {
            var numbers = new Numbers(
                new Table(grid, [.. Enumerable.Range(0, grid.RowCount)], [.. Enumerable.Range(0, grid.Width)], null),
                context,
                separator
            );
            cells[index].ForEach(cell => setups.Store(cell, grid, numbers));
        }

        return setups.Finish(layouts.SelectMany(layout => layout.Notes).Distinct());
    }

    private static bool IsOtherSheet(string name, SetupsReaderContext context) =>
        context.Request.SetupsFile is not null || name != context.Instance.Locate().Sheet;

    /// <summary>The sheet that was named, or those named like changeovers. A file of its own may instead have a sheet for each machine, or else its first counts.</summary>
    private static List<Grid> ReadSheets(SetupsReaderContext context)
    {
        if (context.Request is not { SetupsFile: not null, SetupsSheet: null })
        {
            return Workbook.ReadSheets(context, names =>
                context.Request.SetupsSheet is { } wanted
                    ? [wanted]
                    : names.Where(name => IsOtherSheet(name, context) && Vocabulary.NamesChangeovers(name))
            );
        }

        var all = Workbook.ReadSheets(context, names => names);
        bool IsForOneMachine(Grid grid) => new ChangeoverLayout(grid, context.Instance).BeginsWithAMachine;
        var picked = all.FindAll(grid =>
            grid.NumberCount > 0 && (IsForOneMachine(grid) || Vocabulary.NamesChangeovers(grid.Place().Sheet ?? ""))
        )
            is [_, ..] known
            ? known
            : [all.Find(grid => grid.NumberCount > 0) ?? all[0]];
        if (
            all.Except(picked).Where(grid => grid.NumberCount > 0).Select(grid => grid.Place().Sheet ?? "").ToList()
            is [_, ..] others
        )
        {
            context.ReportDiagnostic(
                InputDiagnostics.LeftOut,
                $"These sheets are not used: {Requests.List(others)}. Name each after its machine, or pick one with --setups-sheet.",
                new Location { File = context.Source }
            );
        }

        return picked;
    }

    private static bool NamesAnyOf(Instance shop, Grid grid)
    {
        var known = shop.JobNames.Concat(shop.FamilyNames).Select(NameKey.Of).ToHashSet();
        return CellsOf(grid, Math.Min(50, grid.RowCount))
                .CountBy(cell => cell)
                .Count(cell => cell.Value > 1 && known.Contains(NameKey.Of(grid.TextOf(cell.Key)))) > 1;
    }

    private static IEnumerable<Cell> CellsOf(Grid grid, int rows) =>
        Enumerable
            .Range(0, rows)
            .SelectMany(row => Enumerable.Range(0, grid.LengthOf(row)).Select(column => grid[row, column]))
            .Where(cell => !cell.IsEmpty);
}

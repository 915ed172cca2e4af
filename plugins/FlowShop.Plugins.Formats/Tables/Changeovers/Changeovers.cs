namespace FlowShop.Plugins.Formats;

/// <summary>Adds the setups of a changeover table to a shop, matching its names to the shop's families or else to its jobs.</summary>
internal static class Changeovers
{
    private const int MostSheetsLookedAt = 5;

    /// <summary>Null if the request leaves it to the sheets' names.</summary>
    public static bool? AreAskedFor(ReadOptions request) => request.Setups is not null ? true : !request.SetupsSheet?.Equals("none", StringComparison.OrdinalIgnoreCase);

    public static bool AreIn(ReaderContext context) => Workbook.IsOne(context.Content.Span)
        ? AreAskedFor(context.Request) ?? Workbook.SheetNames(context).Exists(name => IsOtherSheet(name, context) && Vocabulary.NamesChangeovers(name))
        : context.Request is { Setups: not null, SetupsSheet: null };

    /// <summary>The keys of all that stands in the changeover table, wherever it stands. A table that cannot be read is refused later, in its own name.</summary>
    public static HashSet<string> WordsIn(ReaderContext context, string? sheetOfShop)
    {
        try
        {
            var grids = !Workbook.IsOne(context.Content.Span) ? [TextTable.Read(context).Grid] : Workbook.ReadSheets(context, names => context.Request.SetupsSheet is { } wanted ? [wanted]
                : context.Request.Setups is not null ? names.Take(MostSheetsLookedAt) : names.Where(name => name != sheetOfShop && Vocabulary.NamesChangeovers(name)));
            return [.. grids.SelectMany(grid => CellsOf(grid, grid.RowCount).Distinct().Select(cell => Requests.KeyOf(grid.TextOf(cell))))];
        }
        catch (InputException)
        {
            return [];
        }
    }

    public static Instance AddTo(Instance shop, ReaderContext context)
    {
        List<(Grid Grid, string? Separator)> grids = Workbook.IsOne(context.Content.Span)
            ? [.. Workbook.ReadSheets(context, names => PickSheets(names, shop, context)).Select(grid => (grid, (string?)null))]
            : [TextTable.Read(context)];
        var place = grids[0].Grid.Place();
        if (AreAskedFor(context.Request) is null && !grids.Exists(table => NamesAnyOf(shop, table.Grid)))
        {
            context.ReportDiagnostic(InputDiagnostics.LeftOut, "This sheet names no job and no family, and is not used. If it holds changeovers, name the jobs' families with --family-column.", place);
            return shop;
        }

        var layouts = grids.ConvertAll(table => new ChangeoverLayout(table.Grid, shop));
        var cells = layouts.ConvertAll(layout => layout.Find());
        var setups = new SetupSheet(shop, context, [.. cells.SelectMany(list => list).SelectMany(cell => new[] { cell.From, cell.To }).Distinct()], place);
        foreach (var (index, (grid, separator)) in grids.Index())
        {
            var numbers = new Numbers(new Table(grid, [.. Enumerable.Range(0, grid.RowCount)], [.. Enumerable.Range(0, grid.Width)], null), context, separator);
            cells[index].ForEach(cell => setups.Store(cell, grid, numbers));
        }

        return setups.Finish(layouts.Exists(layout => layout.AssumesRowsBefore));
    }

    private static bool IsOtherSheet(string name, ReaderContext context) => context.Request.Setups is not null || name != context.Shop!.Locate().Sheet;

    /// <summary>The one that was named; or in a file of its own a sheet for each machine; or those named like changeovers; or the first.</summary>
    private static List<string> PickSheets(List<string> names, Instance shop, ReaderContext context)
    {
        var (layout, named) = (new ChangeoverLayout(new Grid(new()), shop), names.FindAll(name => IsOtherSheet(name, context) && Vocabulary.NamesChangeovers(name)));
        return context.Request.SetupsSheet is { } wanted ? [wanted]
            : context.Request.Setups is not null && names.FindAll(name => layout.MachineNamed(name) is not null) is [_, ..] byMachine ? byMachine
            : named.Count > 0 ? named
            : [names[0]];
    }

    private static bool NamesAnyOf(Instance shop, Grid grid)
    {
        var known = shop.JobNames.Concat(shop.FamilyNames).Select(Requests.KeyOf).ToHashSet();
        return CellsOf(grid, Math.Min(50, grid.RowCount)).CountBy(cell => cell).Count(cell => cell.Value > 1 && known.Contains(Requests.KeyOf(grid.TextOf(cell.Key)))) > 1;
    }

    private static IEnumerable<Cell> CellsOf(Grid grid, int rows) =>
        Enumerable.Range(0, rows).SelectMany(row => Enumerable.Range(0, grid.LengthOf(row)).Select(column => grid[row, column])).Where(cell => !cell.IsEmpty);
}

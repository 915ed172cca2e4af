namespace FlowShop.Plugins.Formats;

/// <summary>The tables that a shop is read from.</summary>
/// <param name="Jobs">The jobs with their times, or else the orders.</param>
/// <param name="Routings">The times of the orders' products; null if the jobs have their own.</param>
internal sealed record ShopTables(FoundTable Jobs, FoundTable? Routings)
{
    /// <summary>Gives each column its role.</summary>
    public (JudgedTable Jobs, JudgedTable? Routings) Judge(ReadOptions request, IReadOnlySet<string> changeoverKeys)
    {
        if (Routings is null)
        {
            RequireWholeShop(request);
            var context = Jobs.ContextFor(request) with { ChangeoverKeys = changeoverKeys };
            return (TableLayout.Judge(Jobs.Table, context), null);
        }

        var key = RoutingKey.Find(Jobs, Routings, request) ?? throw NoKey(Routings);
        var familyIsOfOrders = request.FamilyColumn is not { } family || !IsHeadingOnlyIn(Routings.Table, family);

        var ofOrders = Jobs.ContextFor(RequestForOrders(request, familyIsOfOrders)) with
        {
            Part = TablePart.Orders,
            KeyColumn = key.OrderColumn,
            ChangeoverKeys = changeoverKeys,
        };
        var orders = TableLayout.Judge(Jobs.Table, ofOrders);

        var ofRoutings = Routings.ContextFor(RequestForRoutings(request, familyIsOfOrders)) with
        {
            Part = TablePart.Routings,
            KeyColumn = key.RoutingColumn,
            ChangeoverKeys = orders.FamilyColumn is null ? changeoverKeys : new HashSet<string>(),
        };
        var routings = key.IsTransposed ? Routings.Transposed(isTrial: false) : Routings.Table;
        return (orders, TableLayout.Judge(routings, ofRoutings));
    }

    /// <summary>The settings that speak of times are for the routings, and the others for the orders.</summary>
    private static ReadOptions RequestForOrders(ReadOptions request, bool familyIsOfOrders) =>
        request with
        {
            MachineColumns = [],
            TimeColumn = null,
            JobsIn = null,
            FamilyColumn = familyIsOfOrders ? request.FamilyColumn : NoneKeyword.Text,
        };

    private static ReadOptions RequestForRoutings(ReadOptions request, bool familyIsOfOrders) =>
        new()
        {
            MachineColumns = request.MachineColumns,
            TimeColumn = request.TimeColumn,
            TimeBasis = request.TimeBasis,
            TimeUnit = request.TimeUnit,
            Rules = request.Rules,
            Columns = request.RoutingColumns,
            FamilyColumn =
                familyIsOfOrders && request.FamilyColumn is not null ? NoneKeyword.Text : request.FamilyColumn,
        };

    private bool IsHeadingOnlyIn(Table routings, string name)
    {
        return HasHeading(routings) && !HasHeading(Jobs.Table);

        bool HasHeading(Table table) =>
            table.Columns.Exists(column =>
                table.HeadingOf(column).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)
            );
    }

    private void RequireWholeShop(ReadOptions request)
    {
        var names = Jobs.Findings.Reader.SettingNames;
        if (request.ProductColumn is not null || request.RoutingColumns.Count > 0)
        {
            var setting = request.ProductColumn is null ? RequestSetting.ReadingFile : RequestSetting.ProductColumn;
            throw new InputException(
                InputDiagnostics.UnknownLayout,
                $"{names.Name(setting)} speaks of routings, and none were found. "
                    + $"Give them with {names.Name(RequestSetting.RoutingsFile)} or "
                    + $"{names.Name(RequestSetting.RoutingsSheet)}.",
                Jobs.Table.Grid.Origin
            );
        }

        if (Jobs.Table.Grid.NumberCount == 0)
        {
            throw TableFinder.NoNumbers(Jobs.Table.Grid);
        }
    }

    private InputException NoKey(FoundTable routings)
    {
        var table = Jobs.Table;
        var request = Jobs.Findings.Reader.Request;
        var column = table.ColumnIfNamed(request.ProductColumn)
            ?? table.Columns.FirstOrNull(column => table.ParseHeading(column).Has(OrderWords.Product));
        var products = column is null
            ? "any of the orders"
            : Quoting.List(table.CellsOf(column.Value).Distinct().Select(table.Grid.TextOf));
        return new InputException(
            InputDiagnostics.InvalidName,
            $"There is no routing for {products}. Add the times to {routings.Table.Grid.Origin}, or name the orders' "
                + $"products with {Jobs.Findings.Reader.SettingNames.Name(RequestSetting.ProductColumn)}.",
            table.Grid.Origin
        );
    }
}

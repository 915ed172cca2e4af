namespace FlowShop.Plugins.Formats;

/// <summary>The two columns that join orders to their routings, by the names that they share.</summary>
/// <param name="OrderColumn">The orders' column of products.</param>
/// <param name="RoutingColumn">The routings' column of products.</param>
/// <param name="IsTransposed">Whether the routings have a column for each product, so that this is a row.</param>
internal sealed record RoutingKey(int OrderColumn, int RoutingColumn, bool IsTransposed)
{
    /// <summary>A table has its names among its first columns of text, however wide it is.</summary>
    private const int MostCandidates = 40;

    /// <summary>The best pair of columns; null if no two have a name in common.</summary>
    public static RoutingKey? Find(FoundTable orders, FoundTable routings, ReadOptions request)
    {
        var stated = orders.Table.ColumnIfNamed(request.ProductColumn)
            ?? SavedColumns.FirstOf(ColumnRole.Product, orders.Table, request.Columns);
        var ofOrders = CandidatesIn(orders.Table, stated);
        var asListed = request.JobsIn == JobsIn.Columns ? null : FindBest(ofOrders, routings.Table, request);
        return asListed
            ?? (routings.Table.Header is null ? null : FindBest(ofOrders, routings.Transposed(isTrial: true), request));
    }

    private static RoutingKey? FindBest(List<Candidate> ofOrders, Table routings, ReadOptions request)
    {
        var ofRoutings = CandidatesIn(
            routings,
            SavedColumns.FirstOf(ColumnRole.Product, routings, request.RoutingColumns)
        );

        // The pair that shares most names may be one of materials, and would hide a product with no routing. So the
        // routings' first column goes before it.
        var pairs =
            from order in ofOrders
            from routing in ofRoutings
            let shared = order.Keys.Count(routing.Keys.Contains)
            where shared > 0
            let areHeadedSo = order.IsHeadedSo && routing.IsHeadedSo
            orderby areHeadedSo descending, routing.Column, order.IsProduct descending, shared descending
            select new RoutingKey(order.Column, routing.Column, routings.IsTransposed);
        return pairs.FirstOrDefault();
    }

    /// <summary>Numbers match by chance, so they are names only under a heading such as "Item".</summary>
    private static List<Candidate> CandidatesIn(Table table, int? stated)
    {
        var counts = table.CountCellsByColumn();
        var candidates = new List<Candidate>();
        foreach (var column in stated is { } only ? [only] : table.Columns)
        {
            var heading = table.ParseHeading(column);
            var isProduct =
                column == stated
                || (
                    heading.Has(OrderWords.Product)
                    && heading.Measure == Measure.None
                    && heading.Meaning is Meaning.Job or Meaning.Id or Meaning.None
                );
            var isHeadedSo =
                isProduct
                || heading.Meaning == Meaning.Job
                || (heading.Meaning == Meaning.Id && counts[column].IsMostlyText);

            // Turned round, the corner "Machine" stands above the products.
            var namesMachines = heading.Meaning == Meaning.Machine && !table.IsTransposed;
            var isDetail = heading.Meaning is Meaning.Due or Meaning.Release or Meaning.Status;
            var isText = counts[column].IsMostlyText && !namesMachines && !isDetail;
            if ((isHeadedSo || isText) && candidates.Count < MostCandidates)
            {
                var names = table.CellsOf(column).Where(cell => !cell.IsEmpty).Distinct().Select(table.Grid.TextOf);
                candidates.Add(new Candidate(column, [.. names.Select(NameKey.Of)], isHeadedSo, isProduct));
            }
        }

        return candidates;
    }

    private sealed record Candidate(int Column, HashSet<string> Keys, bool IsHeadedSo, bool IsProduct);
}

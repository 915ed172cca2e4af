namespace FlowShop.Plugins.Formats;

/// <summary>The units of a shop that a table gives. Each is null if nothing says.</summary>
/// <param name="Shop">The unit of the shop's own times, and so of the results.</param>
/// <param name="Bare">The unit of a number that has none of its own, such as a due date or a changeover.</param>
/// <param name="AreMixed">Whether the times are in several units, so that <paramref name="Bare"/> is a guess.</param>
internal sealed record ShopUnits(TimeSpan? Shop, TimeSpan? Bare, bool AreMixed)
{
    /// <summary>Unless the request names a unit, the shop takes the smallest, to which all convert exactly.</summary>
    public static ShopUnits Of(JudgedTable judged)
    {
        var requested = judged.Context.Request.TimeUnit;
        var written = judged.ColumnsOf(ColumnRole.Time).SelectMany(column => UnitsOf(judged, column)).ToHashSet();
        var shop = requested ?? (written.Count > 0 ? written.Min() : null);
        var bare = written.Count == 1 ? written.Single() : shop;
        return new ShopUnits(shop, bare, AreMixed: written.Count > 1 && requested is null);
    }

    /// <summary>The units of a shop that some other reader has read.</summary>
    public static ShopUnits Of(Instance shop, ReadOptions request)
    {
        var unitsOfNames = shop.MachineNames.Select(TimeUnits.InBrackets);
        var unit = shop.Clock?.Unit ?? request.TimeUnit ?? unitsOfNames.FirstOrDefault(unit => unit is not null);
        return new ShopUnits(unit, unit, AreMixed: false).WithStart(request.Start);
    }

    /// <summary>With a start and no unit, the times are taken for minutes.</summary>
    public ShopUnits WithStart(DateTime? start) =>
        start is not null && Shop is null ? this with { Shop = TimeUnits.Minute, Bare = TimeUnits.Minute } : this;

    /// <summary>The unit that a row's own cell gives, in a table with a column of units.</summary>
    public static Measure MeasureIn(string cell) => MeasureParser.MeasureOf($"({cell})");

    /// <summary>Durations and rates give minutes.</summary>
    private static IEnumerable<TimeSpan> UnitsOf(JudgedTable judged, int column)
    {
        var table = judged.Table;
        var unit = judged.UnitOf(column);
        if (unit is null && judged.ColumnOf(ColumnRole.Unit) is { } unitColumn)
        {
            var measures = table.CellsOf(unitColumn).Distinct().Select(cell => MeasureIn(table.Grid.TextOf(cell)));
            return measures
                .Select(measure => measure.Basis == TimeBasis.Rate ? TimeUnits.Minute : measure.Unit)
                .OfType<TimeSpan>();
        }

        var isRate = unit is not null && judged.BasisOf(column) == TimeBasis.Rate;
        if (isRate || table.Rows.Exists(row => table.KindAt(row, column) == CellKind.Duration))
        {
            return [TimeUnits.Minute];
        }

        return unit is null ? [] : [unit.Value];
    }
}

namespace FlowShop;

/// <summary>How one table of an input was read.</summary>
/// <param name="Location">Its file, and its sheet in a workbook.</param>
/// <param name="Description">What it holds and how it is laid out, such as "orders, a row for each".</param>
/// <param name="Columns">Each of its columns.</param>
public sealed record TableReading(Location Location, string Description, IReadOnlyList<ColumnReading> Columns);

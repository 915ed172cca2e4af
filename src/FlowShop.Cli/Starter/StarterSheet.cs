namespace FlowShop.Cli;

/// <summary>A sheet of the starter workbook.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Widths">The widths of its first columns, in characters. The last holds for the others too.</param>
/// <param name="Rows">The headings, and then the example. A cell is a text, a number, a date or null.</param>
internal sealed record StarterSheet(string Name, int[] Widths, object?[][] Rows);

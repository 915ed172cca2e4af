namespace FlowShop.Plugins.Formats;

/// <summary>A cell of a changeover table that should hold a setup, and which setup that is.</summary>
/// <param name="From">The name of the job or the family before the setup.</param>
/// <param name="To">The name of the one after it.</param>
/// <param name="Machine">The machine; null for all.</param>
/// <param name="Row">The cell's row in the grid.</param>
/// <param name="Column">Its column.</param>
/// <param name="Unit">Its unit, if a heading, a title or a column of units gives one.</param>
internal readonly record struct ChangeoverCell(Cell From, Cell To, int? Machine, int Row, int Column, TimeSpan? Unit);

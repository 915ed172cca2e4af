namespace FlowShop.Plugins.Formats;

/// <summary>One time in a changeover table, and what it is for.</summary>
/// <param name="From">The name before.</param>
/// <param name="To">The name after.</param>
/// <param name="Machine">The machine; null for all.</param>
/// <param name="Row">The cell's row in the grid.</param>
/// <param name="Column">Its column.</param>
/// <param name="Unit">What its heading says that it is in.</param>
internal readonly record struct ChangeoverCell(
    string From,
    string To,
    int? Machine,
    int Row,
    int Column,
    TimeSpan? Unit
);

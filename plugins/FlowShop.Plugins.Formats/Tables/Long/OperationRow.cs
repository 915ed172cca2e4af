namespace FlowShop.Plugins.Formats;

/// <summary>A row of a table, and the operation that it gives.</summary>
/// <param name="Row">The row.</param>
/// <param name="Job">The job's number, as the jobs first appear.</param>
/// <param name="Machine">The machine's number, as the machines first appear; not its place in the route.</param>
internal readonly record struct OperationRow(int Row, int Job, int Machine);

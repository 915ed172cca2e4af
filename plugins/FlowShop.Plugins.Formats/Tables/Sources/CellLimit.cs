namespace FlowShop.Plugins.Formats;

/// <summary>Holds a table to the limit on operations while only its number of cells is known.</summary>
/// <remarks>The estimate errs low. The exact number of operations is checked once the table is understood.</remarks>
internal static class CellLimit
{
    /// <summary>
    /// A table with one row per operation spends several cells on it, such as the job, the machine and the time. It
    /// hardly spends more than this.
    /// </summary>
    public const int MostCellsPerOperation = 10;

    /// <summary>Taken off the estimate, so that titles and notes cannot push a small shop past a low limit.</summary>
    private const int SpareOperations = 1000;

    public static void Require(ReaderContext context, long cells) =>
        InputLimits.CheckOperations(context, (cells / MostCellsPerOperation) - SpareOperations);
}

namespace FlowShop.Plugins.Formats;

/// <summary>Tells by their values alone whether two columns name the job and the machine of each operation.</summary>
/// <remarks>
/// Such columns are <em>crossed</em>: each repeats its values, no two rows have the same pair, and most of the possible
/// pairs occur. The rows "A, Cut", "A, Weld", "B, Cut" and "B, Weld" are an example.
/// </remarks>
/// <param name="table">The table.</param>
/// <param name="counts">The numbers and texts in each of its columns.</param>
internal sealed class CrossedColumns(Table table, Dictionary<int, CellCounts> counts)
{
    /// <summary>
    /// The most that jobs × machines may be, divided by the number of rows. Jobs may skip machines, so two pairs in
    /// three suffice if both columns hold names.
    /// </summary>
    private const double MostPossiblePairsPerRow = 1.5;

    /// <summary>The fewest rows if either column holds numbers and not names. Fewer may be crossed by chance.</summary>
    private const int LeastRowsOfNumbers = 6;

    public bool AreCrossed(int jobColumn, int machineColumn)
    {
        var jobs = new HashSet<long>();
        var machines = new HashSet<long>();
        var pairs = new HashSet<(long Job, long Machine)>();
        var rowCount = table.Rows.Count;
        foreach (var row in table.Rows)
        {
            var job = table[row, jobColumn].Bits;
            var machine = table[row, machineColumn].Bits;
            jobs.Add(job);
            machines.Add(machine);

            var isNewPair = pairs.Add((job, machine));
            var isTooSparse = (long)jobs.Count * machines.Count > MostPossiblePairsPerRow * rowCount;
            if (!isNewPair || isTooSparse)
            {
                return false;
            }
        }

        if (!AreRepeated(jobs) || !AreRepeated(machines) || HasNameForEachRow())
        {
            return false;
        }

        var jobsAreNamed = counts[jobColumn].IsMostlyText;
        var machinesAreNamed = counts[machineColumn].IsMostlyText;
        if (jobsAreNamed && machinesAreNamed)
        {
            return true;
        }

        // Numbers can be crossed by chance, so every pair must occur.
        var hasEveryPair = (long)jobs.Count * machines.Count == rowCount;
        if (!hasEveryPair || rowCount < LeastRowsOfNumbers)
        {
            return false;
        }

        if (machinesAreNamed)
        {
            return true;
        }

        return AreNumbered(machines) && (jobsAreNamed || AreNumbered(jobs));
    }

    /// <summary>Whether a column has several values, but fewer than it has rows.</summary>
    private bool AreRepeated(HashSet<long> values) => values.Count > 1 && values.Count < table.Rows.Count;

    /// <summary>Whether some column has a different name in each row, which shows that the rows are jobs.</summary>
    private bool HasNameForEachRow() =>
        table.Columns.Exists(column => counts[column].IsMostlyText && table.IsUnique(column));

    /// <summary>
    /// Whether the values, once sorted, count up from 0 or 1, as times hardly would. Each is a cell's bits.
    /// </summary>
    private static bool AreNumbered(HashSet<long> values) =>
        Numbering.IsShuffledCount(values.Select(bits => new Cell(bits)));
}

namespace FlowShop.Moves;

/// <summary>How large the kernels' tables are.</summary>
internal static class KernelMemory
{
    /// <summary>Tables of setups with more cells than this take too long to fill and to rearrange.</summary>
    private const long MostSetupCells = 30_000_000;

    /// <summary>About how many positions a table has past the last job, so that a vector may reach over it.</summary>
    private const int SparePositions = 2 * LaneChoice.MostLanes;

    /// <summary>Some tables have a machine of zeros before the first machine, and one after the last.</summary>
    private const int SpareMachines = 2;

    /// <summary>Whether a shop's setups are few enough for the tables of block moves.</summary>
    public static bool SetupsFit(Instance instance) => SetupCells(instance) <= MostSetupCells;

    /// <summary>About how much memory one order takes, once it has made every kind of move.</summary>
    public static long EstimateBytes(this KernelChoice choice)
    {
        var instance = choice.Instance;
        var cities = instance.JobCount + 1L;
        var tableCells = CellsOfOneTable(instance);
        var laneBytes = choice.Lanes.LaneBits / 8;

        // The heads, the tails, the times by job and by position, room to rearrange those, and the setups.
        var blockBytes = ((5 * tableCells) + SetupCells(instance)) * laneBytes;

        // The heads, the tails and the times.
        var plainBytes = 3 * tableCells * laneBytes;

        return choice.Kind switch
        {
            // The distance between every two cities of the tour, which are the jobs and a depot.
            KernelKind.Tour => sizeof(long) * cities * cities,
            KernelKind.BlockMoves => blockBytes,
            KernelKind.Plain when choice.Objective == Objective.Makespan => plainBytes + blockBytes,
            KernelKind.Plain => plainBytes,

            KernelKind.OpenClock => choice.OnOpenClock!.EstimateBytes(),

            // A goal's makespan has the tables that it would have alone.
            KernelKind.DirectGoal => KernelChoice
                .Fastest(instance, Objective.Makespan, choice.Lanes.VectorBits)
                .EstimateBytes(),

            // The heads and the times, and for each cell 20 bytes of evaluators, routes and last positions.
            _ => tableCells * ((2 * laneBytes) + 20),
        };
    }

    /// <summary>The size of a table with a cell for each position and machine.</summary>
    private static long CellsOfOneTable(Instance instance) =>
        ((long)instance.JobCount + SparePositions) * (instance.MachineCount + SpareMachines);

    /// <summary>
    /// How many cells the tables of setups have that block moves need. Each family takes up to three tables: two in
    /// <see cref="PositionTables{T, TLanes}"/> and one in <see cref="JobTables{T}"/>. One extra family stands for what
    /// lies before the order and after it.
    /// </summary>
    private static long SetupCells(Instance instance)
    {
        if (!instance.Rules.HasFlag(ShopRules.Setups))
        {
            return 0;
        }

        return 3 * (instance.FamilyNames.Count + 1L) * CellsOfOneTable(instance);
    }
}

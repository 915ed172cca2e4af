using System.Numerics;

namespace FlowShop.Plugins.Search;

/// <summary>Picks the kernel that suits a shop, and builds a <see cref="PartialOrder"/> that uses it.</summary>
internal static class PartialOrderFactory
{
    /// <summary>Tables of setups with more cells than this take too long to fill and to rearrange.</summary>
    private const long MostSetupCells = 30_000_000;

    /// <summary>About how many positions a table has past the last job, so that a vector may reach over it.</summary>
    private const int SparePositions = 2 * LaneChoice.MostLanes;

    /// <summary>Some tables have a machine of zeros before the first machine, and one after the last.</summary>
    private const int SpareMachines = 2;

    /// <summary>The fastest kernel that is right for a shop's rules and an objective.</summary>
    public static KernelKind FastestKernel(Instance instance, Objective objective)
    {
        var rules = SupportedRules.InEffect(instance);
        if (rules == ShopRules.None)
        {
            return KernelKind.Plain;
        }

        if (objective != Objective.Makespan)
        {
            return KernelKind.AnyRules;
        }

        if (rules.HasFlag(ShopRules.NoWait))
        {
            return NoWaitTour.Suits(instance) ? KernelKind.Tour : KernelKind.AnyRules;
        }

        var canMoveBlocks = !rules.HasFlag(ShopRules.SkipZeros) && SetupCells(instance) <= MostSetupCells;
        return canMoveBlocks ? KernelKind.BlockMoves : KernelKind.AnyRules;
    }

    /// <summary>Builds an empty order.</summary>
    /// <exception cref="NotSupportedException">The kernel does not know the objective.</exception>
    public static PartialOrder Create(KernelKind kernel, Instance instance, Objective objective, LaneChoice lanes)
    {
        var knowsOnlyMakespan = kernel is KernelKind.Tour or KernelKind.BlockMoves;
        if (knowsOnlyMakespan && objective != Objective.Makespan)
        {
            throw new NotSupportedException($"The kernel {kernel} cannot price the objective {objective}.");
        }

        if (kernel == KernelKind.Tour)
        {
            return new NoWaitTour(instance);
        }

        return lanes.Create(new LaneFactory(kernel, instance, objective));
    }

    /// <summary>About how much memory one order takes.</summary>
    public static long EstimateBytes(KernelKind kernel, Instance instance, LaneChoice lanes)
    {
        var cities = instance.JobCount + 1L;
        var tableCells = CellsOfOneTable(instance);
        var laneBytes = lanes.LaneBits / 8;
        return kernel switch
        {
            // The distance between every two cities of the tour, which are the jobs and a depot.
            KernelKind.Tour => sizeof(long) * cities * cities,

            // The heads, the tails, the times by job and by position, room to rearrange those, and the setups.
            KernelKind.BlockMoves => ((5 * tableCells) + SetupCells(instance)) * laneBytes,

            // The heads and the times, and for each cell 20 bytes of evaluators, routes and last positions.
            KernelKind.AnyRules => tableCells * ((2 * laneBytes) + 20),

            // The heads, the tails and the times.
            _ => 3 * tableCells * laneBytes,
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

    private sealed class LaneFactory(KernelKind kernel, Instance instance, Objective objective)
        : ILaneFactory<PartialOrder>
    {
        public PartialOrder Create<T, TLanes>()
            where T : unmanaged, IBinaryInteger<T>
            where TLanes : struct, ILanes<TLanes, T> =>
            kernel switch
            {
                KernelKind.Plain when objective == Objective.Makespan => new MakespanInsertion<T, TLanes>(instance),
                KernelKind.Plain => new WeightedInsertion<T, TLanes>(instance, objective),
                KernelKind.BlockMoves => new BlockInsertion<T, TLanes>(instance),
                _ => new RuleInsertion<T, TLanes>(instance, objective),
            };
    }
}

using System.Numerics;

namespace FlowShop.Plugins.Search;

/// <summary>A way to price moves.</summary>
internal enum Form
{
    /// <summary>The plain shop, under any objective.</summary>
    Plain,

    /// <summary>The makespan under blocking, setups, releases and frozen jobs.</summary>
    TwoEnded,

    /// <summary>The makespan under no-wait.</summary>
    Tour,

    /// <summary>Anything, without tails.</summary>
    AnyRules,
}

/// <summary>Picks and builds a <see cref="PartialOrder"/>.</summary>
internal static class Forms
{
    /// <summary>Tables of setups with more cells than this take too long to fill and to keep in order.</summary>
    private const long MostSetupCells = 30_000_000;

    public static Form Fastest(Instance instance, Objective objective) =>
        (SupportedRules.InEffect(instance), objective) switch
        {
            (ShopRules.None, _) => Form.Plain,
            (_, not Objective.Makespan) => Form.AnyRules,
            (var rules, _) when rules.HasFlag(ShopRules.NoWait) => Tour.Suits(instance) ? Form.Tour : Form.AnyRules,
            (var rules, _) => rules.HasFlag(ShopRules.SkipZeros) || SetupCells(instance) > MostSetupCells
                ? Form.AnyRules
                : Form.TwoEnded,
        };

    public static PartialOrder Create(Form form, Instance instance, Objective objective, LaneChoice lanes) =>
        form == Form.Tour ? new Tour(instance) : lanes.Create(new Factory(form, instance, objective));

    /// <summary>About how much memory one takes.</summary>
    public static long BytesFor(Form form, Instance instance, LaneChoice lanes)
    {
        var cells = (instance.JobCount + 64L) * (instance.MachineCount + 2);
        return form switch
        {
            Form.Tour => sizeof(long) * (instance.JobCount + 1L) * (instance.JobCount + 1),
            Form.TwoEnded => ((5 * cells) + SetupCells(instance)) * lanes.LaneBits / 8,
            Form.AnyRules => cells * (20 + (lanes.LaneBits / 4)),
            _ => 3 * cells * lanes.LaneBits / 8,
        };
    }

    private static long SetupCells(Instance instance) =>
        instance.Rules.HasFlag(ShopRules.Setups)
            ? 3 * (instance.FamilyNames.Count + 1L) * (instance.JobCount + 64) * (instance.MachineCount + 2)
            : 0;

    private sealed class Factory(Form form, Instance instance, Objective objective) : ILaneFactory<PartialOrder>
    {
        public PartialOrder Create<T, TLanes>()
            where T : unmanaged, IBinaryInteger<T>
            where TLanes : struct, ILanes<TLanes, T> =>
            form switch
            {
                Form.TwoEnded => new TwoEndedInsertion<T, TLanes>(instance),
                Form.AnyRules => new RuleInsertion<T, TLanes>(instance, objective),
                _ => objective == Objective.Makespan
                    ? new MakespanInsertion<T, TLanes>(instance)
                    : new WeightedInsertion<T, TLanes>(instance, objective),
            };
    }
}

namespace FlowShop.Plugins.Search;

/// <summary>The ways in which a <see cref="PartialOrder"/> can price moves. Each holds for certain shops.</summary>
internal enum KernelKind
{
    /// <summary>
    /// A shop with no rules: <see cref="MakespanInsertion{T, TLanes}"/> or <see cref="WeightedInsertion{T, TLanes}"/>.
    /// </summary>
    Plain,

    /// <summary>
    /// The makespan under blocking, setups, releases and frozen jobs: <see cref="BlockInsertion{T, TLanes}"/>.
    /// </summary>
    BlockMoves,

    /// <summary>The makespan under no-wait: <see cref="NoWaitTour"/>.</summary>
    Tour,

    /// <summary>
    /// Any rules and objective: <see cref="RuleInsertion{T, TLanes}"/>. It has no tails, and is slowest.
    /// </summary>
    AnyRules,
}

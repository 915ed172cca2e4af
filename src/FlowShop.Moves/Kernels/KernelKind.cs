namespace FlowShop.Moves;

/// <summary>The kinds of <see cref="Kernel"/>. Each holds for certain shops.</summary>
internal enum KernelKind
{
    /// <summary>
    /// A shop with no rules: <see cref="MakespanInsertion{T, TLanes}"/> or <see cref="WeightedInsertion{T, TLanes}"/>.
    /// The second also takes one whose only rule is that all machines close together.
    /// </summary>
    Plain,

    /// <summary>
    /// The makespan under blocking, setups, releases and frozen jobs: <see cref="BlockInsertion{T, TLanes}"/>.
    /// </summary>
    BlockMoves,

    /// <summary>The makespan under no-wait: <see cref="NoWaitTour"/>.</summary>
    Tour,

    /// <summary>The makespan where all machines close together: <see cref="OpenClockKernel"/>.</summary>
    OpenClock,

    /// <summary>The makespan under other calendars, or with transport: <see cref="LatestStartKernel"/>.</summary>
    LatestStarts,

    /// <summary>
    /// Any of the known rules and objectives: <see cref="RuleInsertion{T, TLanes}"/>. It has no tails, and is slow.
    /// </summary>
    AnyRules,

    /// <summary>
    /// A goal that needs no operation's start, under any of the known rules: <see cref="GoalInsertion{T, TLanes}"/>.
    /// </summary>
    Goal,

    /// <summary>A goal that needs no lane to schedule jobs: <see cref="DirectGoalKernel"/>.</summary>
    DirectGoal,

    /// <summary>Any shop at all: <see cref="EvaluatorKernel"/>. It has no vectors either, and is slowest.</summary>
    Evaluator,
}

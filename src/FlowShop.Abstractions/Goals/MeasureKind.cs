namespace FlowShop;

/// <summary>
/// The objectives that are built in, any plugin, and the built-in constraints. <see cref="Identifier"/> gives the ids
/// of the objectives.
/// </summary>
internal enum MeasureKind
{
    Makespan,
    WeightedCompletion,
    WeightedTardiness,
    LateJobs,
    MaxTardiness,
    TotalSetup,
    Plugin,
    Deadlines,
    Precedence,
}

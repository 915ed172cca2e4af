namespace FlowShop;

/// <summary>
/// The objectives that are built in, and all others. <see cref="Identifier"/> gives the ids of the former.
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
}

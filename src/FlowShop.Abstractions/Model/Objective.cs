namespace FlowShop;

/// <summary>What a schedule should make small.</summary>
/// <remarks>Other objectives are named by their ids, and reach a solver as a <see cref="Goal"/>.</remarks>
public enum Objective
{
    /// <summary>The time at which the last job ends.</summary>
    Makespan,

    /// <summary>The sum over jobs of weight × end time. With weights of 1 it is the total flow time.</summary>
    WeightedCompletion,

    /// <summary>The sum over jobs of weight × how long after its due date the job ends.</summary>
    WeightedTardiness,
}

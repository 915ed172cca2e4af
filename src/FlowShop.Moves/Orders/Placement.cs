namespace FlowShop.Moves;

/// <summary>A position for a job or a block, and the order's cost with it there.</summary>
/// <param name="Position">Where the job, or the block's first job, would stand.</param>
/// <param name="Cost">What the whole order would cost.</param>
public readonly record struct Placement(int Position, long Cost);

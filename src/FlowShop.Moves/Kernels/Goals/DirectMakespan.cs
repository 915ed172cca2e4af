namespace FlowShop.Moves;

/// <summary>The makespan within a goal, priced by the kernel that would serve it alone.</summary>
internal sealed class DirectMakespan(int index, KernelChoice goalChoice, JobSequence sequence)
    : DirectMeasure(index, goalChoice.Instance.JobCount)
{
    private readonly Kernel _kernel = KernelChoice
        .Fastest(goalChoice.Instance, Objective.Makespan, goalChoice.Lanes.VectorBits)
        .CreateKernel(sequence);

    // It takes only one pass over the operations, which is too short to cancel.
    public override void Price(int job, PositionWindow window) =>
        _kernel.PriceInsertions(job, Costs.AsSpan(0, sequence.Count + 1), CancellationToken.None);
}

namespace FlowShop.Moves;

/// <summary>The kernel for the makespan of a shop whose machines all close together.</summary>
/// <remarks>
/// Another kernel does the work, on <see cref="Instance.OnOpenClock"/>. A later end there is a later end here, so only
/// the costs that go in and out need converting.
/// </remarks>
internal sealed class OpenClockKernel(KernelChoice choice, JobSequence sequence) : Kernel(choice, sequence)
{
    private readonly Kernel _inner = choice.OnOpenClock!.CreateKernel(sequence);
    private readonly OpenHours _hours = choice.Instance.OpenHoursOf(0);

    public override long ComputeCost(CancellationToken cancellation) => ToElapsed(_inner.ComputeCost(cancellation));

    public override void PriceInsertions(int job, Span<long> costs, CancellationToken cancellation)
    {
        _inner.PriceInsertions(job, costs, cancellation);
        ToElapsed(costs);
    }

    public override Placement FindBestPlacement(int job, Placement fallback, CancellationToken cancellation) =>
        ToElapsed(_inner.FindBestPlacement(job, new Placement(fallback.Position, ToOpen(fallback.Cost)), cancellation));

    public override void PriceSwaps(int position, Span<long> costs, CancellationToken cancellation)
    {
        _inner.PriceSwaps(position, costs, cancellation);
        ToElapsed(costs);
    }

    public override void FindBestBlockMoves(
        int firstStart,
        int length,
        long costLimit,
        Span<Placement> moves,
        CancellationToken cancellation
    )
    {
        _inner.FindBestBlockMoves(firstStart, length, ToOpen(costLimit), moves, cancellation);
        foreach (ref var move in moves)
        {
            move = ToElapsed(move);
        }
    }

    public override long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation) =>
        ToElapsed(_inner.Descend(ToOpen(cost), random, mustStop, cancellation));

    public override void NoteLocalOptimum() => _inner.NoteLocalOptimum();

    private long ToOpen(long cost) => cost is < 0 or > Instance.MaxCost ? cost : _hours.OpenClockAt(cost);

    private long ToElapsed(long cost) => cost == UnknownCost ? cost : _hours.FirstTickAt(cost);

    private Placement ToElapsed(Placement placement) => new(placement.Position, ToElapsed(placement.Cost));

    private void ToElapsed(Span<long> costs)
    {
        foreach (ref var cost in costs)
        {
            cost = ToElapsed(cost);
        }
    }
}

using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>
/// The kernel for a <see cref="Goal"/> whose measures are all <see cref="DirectMeasure"/>s, such as the makespan under
/// precedence. It prices all the positions of a job in O(jobs × machines).
/// </summary>
internal sealed class DirectGoalKernel : Kernel
{
    private readonly Goal _goal;
    private readonly DirectMeasure[] _measures;
    private readonly DirectPrecedence? _precedence;
    private readonly Evaluator _evaluator;

    /// <summary>Each measure's cost at the one position that is being summed up.</summary>
    private readonly long[] _costs;

    public DirectGoalKernel(KernelChoice choice, JobSequence sequence)
        : base(choice, sequence)
    {
        _goal = Instance.Goal!;
        _measures = DirectMeasure.AllFor(choice, sequence);
        _precedence = _measures.OfType<DirectPrecedence>().FirstOrDefault();
        _evaluator = new Evaluator(Instance, Goal.OpenObjective);
        _costs = new long[_measures.Length];
    }

    public override long ComputeCost(CancellationToken cancellation) => _evaluator.Evaluate(Jobs);

    public override void PriceInsertions(int job, Span<long> costs, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        PriceMeasures(job, PositionWindow.All(Count));
        for (var position = 0; position <= Count; position++)
        {
            costs[position] = CostAt(position);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement FindBestPlacement(int job, Placement fallback, CancellationToken cancellation)
    {
        var window = _precedence?.WindowFor(job) ?? PositionWindow.All(Count);
        PriceMeasures(job, window);

        // The last position comes first, so that the earliest wins a tie.
        var best = fallback;
        for (var position = window.Last; position >= window.First; position--)
        {
            var cost = CostAt(position);
            if (cost <= best.Cost)
            {
                best = new Placement(position, cost);
            }
        }

        return best;
    }

    private void PriceMeasures(int job, PositionWindow window)
    {
        foreach (var measure in _measures)
        {
            measure.Price(job, window);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CostAt(int position)
    {
        foreach (var measure in _measures)
        {
            _costs[measure.Index] = measure.Costs[position];
        }

        return _goal.CostOf(_costs);
    }
}

namespace FlowShop.Moves;

/// <summary>
/// The kernel for a rule or an objective that no other knows. It takes every cost from the evaluator.
/// </summary>
internal sealed class EvaluatorKernel : Kernel
{
    /// <summary>For each length, the schedule of that many jobs of the order.</summary>
    private readonly Evaluator[] _prefixes;

    private readonly Evaluator _trial;
    private readonly DirectPrecedence? _precedence;

    public EvaluatorKernel(KernelChoice choice, JobSequence sequence)
        : base(choice, sequence)
    {
        _trial = new Evaluator(Instance, choice.Objective);
        _precedence = DirectPrecedence.For(Instance, choice.Objective, sequence);
        _prefixes = new Evaluator[Instance.JobCount + 1];
        for (var length = 0; length < _prefixes.Length; length++)
        {
            _prefixes[length] = new Evaluator(Instance, choice.Objective);
        }
    }

    public override long ComputeCost(CancellationToken cancellation)
    {
        UpdatePrefixes();
        return _prefixes[Count].Cost;
    }

    public override void PriceInsertions(int job, Span<long> costs, CancellationToken cancellation)
    {
        UpdatePrefixes();
        for (var position = 0; position <= Count; position++)
        {
            cancellation.ThrowIfCancellationRequested();
            costs[position] = CostWith(job, position, limit: UnknownCost);
        }
    }

    /// <remarks>Late positions are cheap to price, so they come first and give a cost to prune with.</remarks>
    public override Placement FindBestPlacement(int job, Placement fallback, CancellationToken cancellation)
    {
        UpdatePrefixes();

        var window = _precedence?.WindowFor(job) ?? PositionWindow.All(Count);
        var best = fallback;
        for (var position = window.Last; position >= window.First && !MayGiveUp(best, cancellation); position--)
        {
            var cost = CostWith(job, position, limit: best.Cost);
            if (cost <= best.Cost)
            {
                best = new Placement(position, cost);
            }
        }

        return best;
    }

    /// <summary>The cost with a job at a position. It is unknown if it must pass a limit.</summary>
    private long CostWith(int job, int position, long limit)
    {
        _trial.CopyFrom(_prefixes[position]);
        _trial.Append(job);
        foreach (var laterJob in Jobs[position..])
        {
            if (_trial.LeastFinalCost > limit)
            {
                return UnknownCost;
            }

            _trial.Append(laterJob);
        }

        return _trial.Cost;
    }

    private void UpdatePrefixes()
    {
        for (var position = Unchanged.AtStart; position < Count; position++)
        {
            _prefixes[position + 1].CopyFrom(_prefixes[position]);
            _prefixes[position + 1].Append(Jobs[position]);
        }

        Unchanged.AtStart = Count;
    }
}

namespace FlowShop.Moves;

/// <summary>
/// A single trial on the evaluator, for the shops that <see cref="VectorTrials{T, TLanes}"/> cannot take.
/// </summary>
internal sealed class EvaluatorTrial(Instance instance, Objective objective) : ITrials
{
    private readonly Evaluator _evaluator = new(instance, objective);

    public int Count => 1;

    public void Start(Evaluator prefix) => _evaluator.CopyFrom(prefix);

    public void AppendTo(int trial, int job, int jobBefore) => _evaluator.Append(job);

    public void AppendToAllBut(int first, int end, int job, int jobBefore)
    {
        var isLeftOut = first <= 0 && end > 0;
        if (!isLeftOut)
        {
            _evaluator.Append(job);
        }
    }

    public void CopyCostsTo(Span<long> costs) => costs[0] = _evaluator.Cost;
}

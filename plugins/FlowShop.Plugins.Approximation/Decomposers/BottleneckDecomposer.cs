namespace FlowShop.Plugins.Approximation;

/// <summary>Lemma 2.1, where every term has the largest weight that any matching could take at that step.</summary>
[ExportDecomposer("bottleneck", "Peels off the heaviest possible matching each time, for fewer terms.")]
internal sealed class BottleneckDecomposer : IDecomposer
{
    public Decomposition Decompose(DecomposerContext context)
    {
        // No term can weigh more than the trivial bound. The peeler lowers the threshold only as far as it must.
        var peeler = new MatchingPeeler(context.Instance, firstThreshold: context.Instance.TrivialBound);
        return peeler.Peel(context.CancellationToken);
    }
}

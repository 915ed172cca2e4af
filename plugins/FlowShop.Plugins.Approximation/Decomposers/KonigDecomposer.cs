namespace FlowShop.Plugins.Approximation;

/// <summary>
/// Lemma 2.1 as the paper proves it, by König's edge colouring. Each matching is a colour class, and its weight is
/// the number of colours in a row that can use the same matching.
/// </summary>
[ExportDecomposer("konig", "Lemma 2.1: peels off any matching that covers the fullest jobs and machines.")]
internal sealed class KonigDecomposer : IDecomposer
{
    public Decomposition Decompose(DecomposerContext context)
    {
        // Any matching that can take a single tick will do.
        var peeler = new MatchingPeeler(context.Instance, firstThreshold: 1);
        return peeler.Peel(context.CancellationToken);
    }
}

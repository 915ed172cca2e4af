namespace FlowShop.Plugins.Approximation;

/// <summary>Lemma 2.1, with each colour class of König's edge colouring taken as many times at once as it fits.</summary>
[ExportDecomposer("konig", "Lemma 2.1: peels off any matching that covers the fullest jobs and machines.")]
internal sealed class KonigDecomposer : IDecomposer
{
    public Decomposition Decompose(DecomposerContext context) =>
        new MatchingPeeler(context.Instance, firstThreshold: 1).Peel(context.CancellationToken);
}

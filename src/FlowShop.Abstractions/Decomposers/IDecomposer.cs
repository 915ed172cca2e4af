namespace FlowShop;

/// <summary>
/// Writes the times as a weighted sum of matchings (Lemma 2.1). Mark the class with
/// <see cref="ExportDecomposerAttribute"/>.
/// </summary>
public interface IDecomposer : IPlugin
{
    /// <summary>
    /// Gives terms that add up to the times exactly, and whose weights add up to <see cref="Instance.TrivialBound"/>.
    /// The host checks both.
    /// </summary>
    Decomposition Decompose(DecomposerContext context);
}

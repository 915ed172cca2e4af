namespace FlowShop;

/// <summary>A plugin threw, or gave an answer that failed verification. The diagnostic names it.</summary>
/// <remarks>A solver may catch this from one of its parts and go on without it; the diagnostic stays in the result.</remarks>
public sealed class PluginException : FlowShopException
{
    internal PluginException(Diagnostic diagnostic, Exception? cause = null)
        : base(diagnostic, cause)
    {
    }

    /// <summary>The best verified schedule from before the failure, if there was one.</summary>
    public SolveResult? BestSoFar { get; internal init; }
}

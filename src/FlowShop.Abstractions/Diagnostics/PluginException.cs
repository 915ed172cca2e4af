namespace FlowShop;

/// <summary>A plugin threw, or gave an answer that failed verification. The diagnostic names it.</summary>
/// <remarks>
/// A solver may catch this from one of its parts and go on without it; the diagnostic stays in the result.
/// </remarks>
public sealed class PluginException : FlowShopException
{
    /// <summary>
    /// For a plugin that cannot do its job and has a diagnostic of its own for that, which must be an error.
    /// </summary>
    public PluginException(DiagnosticDescriptor descriptor, string message, Exception? cause = null)
        : base(new Diagnostic(descriptor, message), cause) { }

    internal PluginException(Diagnostic diagnostic, Exception? cause = null)
        : base(diagnostic, cause) { }

    /// <summary>The best verified schedule from before the failure, if there was one.</summary>
    public SolveResult? BestSoFar { get; internal init; }
}

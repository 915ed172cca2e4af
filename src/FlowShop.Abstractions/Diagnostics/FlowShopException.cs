namespace FlowShop;

/// <summary>
/// A failure that a diagnostic explains: an <see cref="InputException"/>, a <see cref="PluginException"/> or a
/// <see cref="BusyException"/>.
/// </summary>
public abstract class FlowShopException : Exception
{
    private protected FlowShopException(Diagnostic diagnostic, Exception? cause)
        : base(diagnostic.ToString(), cause) => Diagnostic = diagnostic;

    /// <summary>The place, the cause and the remedy.</summary>
    public Diagnostic Diagnostic { get; }
}

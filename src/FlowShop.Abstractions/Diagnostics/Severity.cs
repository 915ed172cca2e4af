namespace FlowShop;

/// <summary>How much a diagnostic matters.</summary>
public enum Severity
{
    /// <summary>Not reported at all.</summary>
    None,

    /// <summary>Good to know; there is nothing to do.</summary>
    Info,

    /// <summary>There is a result, and something to check or change.</summary>
    Warning,

    /// <summary>Something failed.</summary>
    Error,
}

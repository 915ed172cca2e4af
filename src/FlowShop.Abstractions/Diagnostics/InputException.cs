namespace FlowShop;

/// <summary>
/// The input, the request or the configuration is wrong. A plugin throws this when the user can mend the fault.
/// </summary>
/// <param name="descriptor">The kind of fault.</param>
/// <param name="message">What is wrong and what to do.</param>
/// <param name="location">Where, if it has a place.</param>
public sealed class InputException(DiagnosticDescriptor descriptor, string message, Location? location = null)
    : FlowShopException(new Diagnostic(descriptor, message, location), null);

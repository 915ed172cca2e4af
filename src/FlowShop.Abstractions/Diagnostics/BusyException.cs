namespace FlowShop;

/// <summary>
/// The host takes no more solves: its queue is full, or it is shutting down. Nothing is wrong with the request.
/// </summary>
public sealed class BusyException : FlowShopException
{
    internal BusyException(Diagnostic diagnostic)
        : base(diagnostic, null) { }
}

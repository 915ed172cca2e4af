namespace FlowShop.Moves;

/// <summary>
/// Says whether a search moves to a new order. Mark the class with <see cref="ExportAcceptanceAttribute"/>.
/// </summary>
/// <remarks>
/// Each thread of a search has an object of its own for as long as that search runs, so fields can hold a memory.
/// </remarks>
public interface IAcceptance : IPlugin
{
    /// <summary>Whether the search goes on from the candidate, and not from the current order.</summary>
    /// <remarks>It is asked once an iteration. The best order is kept whatever it says.</remarks>
    bool Accepts(AcceptanceContext context);
}

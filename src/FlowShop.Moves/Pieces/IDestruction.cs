namespace FlowShop.Moves;

/// <summary>
/// Chooses the jobs that a search takes out. Mark the class with <see cref="ExportDestructionAttribute"/>.
/// </summary>
/// <remarks>
/// Each thread of a search has an object of its own for as long as that search runs, so fields can hold a memory.
/// </remarks>
public interface IDestruction : IPlugin
{
    /// <summary>Takes jobs out of the context's order. The search then puts each back at its best position.</summary>
    /// <remarks>They go back in the order in which they were taken out. It may also move the jobs that stay.</remarks>
    void Destroy(DestructionContext context);
}

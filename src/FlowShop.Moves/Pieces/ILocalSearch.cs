namespace FlowShop.Moves;

/// <summary>Improves an order. Mark the class with <see cref="ExportLocalSearchAttribute"/>.</summary>
/// <remarks>
/// Each thread of a search has an object of its own for as long as that search runs, so fields can hold a memory.
/// </remarks>
public interface ILocalSearch : IPlugin
{
    /// <summary>Moves the jobs of the context's order. It must end with the same jobs, at no higher cost.</summary>
    void Improve(LocalSearchContext context);
}

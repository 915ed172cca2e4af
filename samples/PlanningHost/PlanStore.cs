using FlowShop.Hosting;

namespace PlanningHost;

/// <summary>
/// Keeps every solve that is under way, and the latest finished ones. A real service would use its database.
/// </summary>
internal sealed class PlanStore
{
    private const int MaxFinishedSolves = 100;

    // The oldest solve comes first.
    private readonly OrderedDictionary<Guid, SolveHandle> _solves = [];
    private readonly Lock _lock = new();

    /// <summary>Stores a solve, and returns the id by which to find it.</summary>
    public Guid Add(SolveHandle solve)
    {
        var id = Guid.NewGuid();
        lock (_lock)
        {
            _solves[id] = solve;
            RemoveOldestFinished();
        }

        return id;
    }

    public SolveHandle? Find(Guid id)
    {
        lock (_lock)
        {
            return _solves.GetValueOrDefault(id);
        }
    }

    private void RemoveOldestFinished()
    {
        var finishedIds = _solves.Keys.Where(id => _solves[id].Completion.IsCompleted).ToList();
        foreach (var id in finishedIds.SkipLast(MaxFinishedSolves))
        {
            _solves.Remove(id);
        }
    }
}

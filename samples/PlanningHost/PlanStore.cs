using FlowShop.Hosting;

namespace PlanningHost;

/// <summary>Keeps every solve that is under way and the latest finished ones. A real service would use its database.</summary>
internal sealed class PlanStore
{
    private const int MostKept = 100;

    private readonly OrderedDictionary<Guid, SolveHandle> _solves = [];
    private readonly Lock _lock = new();

    public Guid Add(SolveHandle solve)
    {
        var id = Guid.NewGuid();
        lock (_lock)
        {
            _solves[id] = solve;
            foreach (var old in _solves.Where(entry => entry.Value.Completion.IsCompleted).SkipLast(MostKept).ToList())
            {
                _solves.Remove(old.Key);
            }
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
}

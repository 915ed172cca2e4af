namespace FlowShop.Plugins.Formats;

/// <summary>Which setups a changeover table has given, to find those that it gives twice or not at all.</summary>
/// <remarks>The times are only compared here, so a float's precision is enough, at a quarter of the memory.</remarks>
/// <param name="nameCount">The number of jobs or families. A setup from this index is one for a first job.</param>
/// <param name="machineCount">The number of machines.</param>
internal sealed class GivenSetups(int nameCount, int machineCount)
{
    /// <summary>For each machine, and last for all: the times by from and to, with NaN for none.</summary>
    private readonly float[]?[] _times = new float[]?[machineCount + 1];

    public bool HasSomeForAllMachines => _times[machineCount] is not null;

    /// <summary>The machines that have setups of their own.</summary>
    public IEnumerable<int> Machines => Enumerable.Range(0, machineCount).Where(machine => _times[machine] is not null);

    /// <summary>Whether some change takes another time than the change back.</summary>
    public bool DependsOnDirection =>
        _times
            .OfType<float[]>()
            .Any(times =>
                Changes()
                    .Any(change =>
                        !times[IndexOf(change.From, change.To)].Equals(times[IndexOf(change.To, change.From)])
                    )
            );

    /// <returns>False if that setup was given before, with another time.</returns>
    public bool TryAdd(int from, int to, int? machine, decimal time)
    {
        var times = _times[machine ?? machineCount] ??= NewTimes();
        ref var slot = ref times[IndexOf(from, to)];
        var isNewOrSame = float.IsNaN(slot) || slot == (float)time;
        slot = (float)time;
        return isNewOrSame;
    }

    /// <summary>The changes between different names that lack a time.</summary>
    /// <remarks>With times for all machines, those for one are exceptions, and need not be whole.</remarks>
    public IEnumerable<(int From, int To)> Missing()
    {
        var tables = _times.OfType<float[]>().ToArray();
        foreach (var (from, to) in Changes())
        {
            var lackingCount = 0;
            foreach (var times in tables)
            {
                lackingCount += float.IsNaN(times[IndexOf(from, to)]) ? 1 : 0;
            }

            if (lackingCount == tables.Length || (lackingCount > 0 && !HasSomeForAllMachines))
            {
                yield return (from, to);
            }
        }
    }

    private IEnumerable<(int From, int To)> Changes()
    {
        for (var from = 0; from < nameCount; from++)
        {
            for (var to = 0; to < nameCount; to++)
            {
                if (from != to)
                {
                    yield return (from, to);
                }
            }
        }
    }

    private int IndexOf(int from, int to) => (from * nameCount) + to;

    private float[] NewTimes()
    {
        var times = new float[(nameCount + 1) * nameCount];
        Array.Fill(times, float.NaN);
        return times;
    }
}

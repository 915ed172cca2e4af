namespace FlowShop.Moves;

/// <summary>Tells which jobs are worth trying in a descent: those whose neighbours have changed since the last.</summary>
/// <remarks>
/// Where each machine has hours of its own, a move takes several times as long to price. Most jobs are far from any
/// change, and a search gains more from further iterations than from trying them all again.
/// </remarks>
internal sealed class DescentFocus(int jobCount)
{
    private const int NoJob = -1;

    // For each job, its neighbours when it was last tried.
    private readonly int[] _before = new int[jobCount];
    private readonly int[] _after = new int[jobCount];

    /// <summary>Whether some descent has ended, so that there is something to compare with.</summary>
    public bool IsSet { get; private set; }

    public void SettleAll(ReadOnlySpan<int> order)
    {
        IsSet = true;
        _before.AsSpan().Fill(int.MinValue);
        for (var position = 0; position < order.Length; position++)
        {
            Settle(order, position);
        }
    }

    public void Settle(ReadOnlySpan<int> order, int position)
    {
        _before[order[position]] = JobAt(order, position - 1);
        _after[order[position]] = JobAt(order, position + 1);
    }

    /// <summary>Writes the jobs that have a new neighbour, and returns those.</summary>
    public Span<int> FindUnsettled(ReadOnlySpan<int> order, Span<int> room)
    {
        var count = 0;
        for (var position = 0; position < order.Length; position++)
        {
            var job = order[position];
            if (_before[job] != JobAt(order, position - 1) || _after[job] != JobAt(order, position + 1))
            {
                room[count++] = job;
            }
        }

        return room[..count];
    }

    private static int JobAt(ReadOnlySpan<int> order, int position) =>
        (uint)position < order.Length ? order[position] : NoJob;
}

using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>
/// An order as a goal's measures see it: the frozen jobs and then a part's, in the whole shop's numbers.
/// </summary>
/// <remarks>It does not know its length. Whoever fills it says up to where it is valid.</remarks>
internal sealed class GoalOrder
{
    private readonly GoalView _view;
    private readonly int[] _jobs;

    /// <summary>Where each job was put last. Another job may have been put there since.</summary>
    private readonly int[] _positions;

    public GoalOrder(GoalView view)
    {
        _view = view;
        _jobs = new int[view.Frozen.Length + view.WholeNumbers.Length];
        _positions = new int[view.Goal.Shop.JobCount];
        foreach (var (position, job) in view.Frozen.Index())
        {
            Put(position, job);
        }
    }

    public int Capacity => _jobs.Length;

    public int this[int position] => _jobs[position];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(int position, int job)
    {
        _jobs[position] = job;
        _positions[job] = position;
    }

    /// <summary>A job's position if it is among the first jobs; otherwise −1.</summary>
    public int PositionAmong(int count, int job)
    {
        var position = _positions[job];
        return position < count && _jobs[position] == job ? position : -1;
    }

    public void CopyFrom(GoalOrder other, int count)
    {
        for (var position = _view.Frozen.Length; position < count; position++)
        {
            Put(position, other._jobs[position]);
        }
    }

    public int[] ToArray(int count) => _jobs[..count];

    /// <summary>Shows a measure a job that comes right after the first jobs of this order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PlacedJob Show(int job, int position, long endTick, ReadOnlySpan<long> starts = default) =>
        new(_view.Goal.Shop, this, starts)
        {
            Job = job,
            Position = position,
            EndTick = endTick,
        };
}

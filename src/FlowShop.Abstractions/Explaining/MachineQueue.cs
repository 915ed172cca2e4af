using System.Collections.Immutable;

namespace FlowShop;

/// <summary>The turns that jobs have on one machine of a schedule, in order, without those that are over.</summary>
/// <remarks>A job's <em>turn</em> lasts from when the job before it leaves the machine until it leaves.</remarks>
internal sealed class MachineQueue
{
    private readonly Instance _shop;
    private readonly ImmutableArray<int> _sequence;
    private readonly Timetable _times;
    private readonly int _machine;

    /// <summary>The turns that come first in any order: work that is running, and frozen jobs.</summary>
    private readonly List<Turn> _fixedTurns = [];

    /// <summary>For each other turn, its job's position in the sequence. Null if each job has one such turn.</summary>
    private readonly List<int>? _positions;

    public MachineQueue(Instance shop, ImmutableArray<int> sequence, Timetable times, int machine)
    {
        _shop = shop;
        _sequence = sequence;
        _times = times;
        _machine = machine;
        AddFixedTurns();

        // Most shops need no list, which spares a large one a pass over all its operations.
        if (shop.NowTick is not null || shop.Rules.HasFlag(ShopRules.SkipZeros))
        {
            _positions = [];
            AddTurnsOfSequence(_positions);
        }
    }

    /// <summary>The open ticks of each turn. They are worked out at first use.</summary>
    public MaximumTree OpenTicks => field ??= new MaximumTree(Count, turn => OpenTicksOf(turn, from: 0));

    private int Count => _fixedTurns.Count + (_positions?.Count ?? _sequence.Length);

    public Turn this[int turn]
    {
        get
        {
            if (turn < _fixedTurns.Count)
            {
                return _fixedTurns[turn];
            }

            var index = turn - _fixedTurns.Count;
            var job = _sequence[_positions?[index] ?? index];
            return new Turn(job, _times.Leave(job, _machine));
        }
    }

    /// <summary>The turn of the job at a position of the sequence. The job has yet to begin on this machine.</summary>
    public int TurnAt(int position) => _fixedTurns.Count + (_positions?.BinarySearch(position) ?? position);

    /// <summary>The first turn that is not over at a tick.</summary>
    public int FirstTurnAfter(long tick)
    {
        var low = 0;
        var high = Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (this[middle].End <= tick)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>When the machine is free for a turn.</summary>
    public long StartOf(int turn) => turn == 0 ? _shop.NowTick ?? 0 : this[turn - 1].End;

    /// <summary>The open ticks of a turn from a tick on.</summary>
    public long OpenTicksOf(int turn, long from) =>
        _shop.OpenHoursOf(_machine).OpenTicksBetween(Math.Max(from, StartOf(turn)), this[turn].End);

    private void AddFixedTurns()
    {
        foreach (var job in _shop.NowTick is null ? [] : _sequence)
        {
            if (_shop.PastOf(job, _machine) is { } past && _shop.Visits(job, _machine) && IsAfterFixedTurns(past.End))
            {
                _fixedTurns.Add(new Turn(job, past.End));
            }
        }

        var firstFree = _shop.FirstFreeTicks[_machine];
        if (IsAfterFixedTurns(firstFree))
        {
            _fixedTurns.Add(new Turn(Job: null, firstFree));
        }
    }

    private void AddTurnsOfSequence(List<int> positions)
    {
        for (var position = 0; position < _sequence.Length; position++)
        {
            // An operation that has begun holds the machine past the fixed turns only if it is blocked.
            var job = _sequence[position];
            var needsTurn = _shop.PastOf(job, _machine) is null || IsAfterAllTurns(_times.Leave(job, _machine));
            if (!needsTurn || !_shop.Visits(job, _machine))
            {
                continue;
            }

            // Work that is running and then blocks its machine has one turn, not two in a row.
            if (positions.Count == 0 && _fixedTurns is [.., var last] && last.Job == job)
            {
                _fixedTurns.RemoveAt(_fixedTurns.Count - 1);
            }

            positions.Add(position);
        }
    }

    private bool IsAfterFixedTurns(long tick) => tick > StartOf(_fixedTurns.Count);

    private bool IsAfterAllTurns(long tick) => tick > StartOf(Count);

    /// <param name="Job">Null for frozen jobs.</param>
    /// <param name="End">When the machine is free again.</param>
    internal readonly record struct Turn(int? Job, long End);
}

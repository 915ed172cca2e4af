using System.Collections.Immutable;

namespace FlowShop;

/// <summary>The turns that jobs have on one machine of a schedule, first to last, without those that are over.</summary>
/// <remarks>A job's <em>turn</em> lasts from when the job before it leaves the machine until it leaves itself.</remarks>
internal sealed class MachineQueue
{
    /// <summary>The position of a turn that comes before those of the sequence, whatever the order.</summary>
    private const int BeforeAll = -1;

    private readonly OpenHours _hours;
    private readonly long _opensAt;
    private readonly List<Turn> _turns = [];

    public MachineQueue(Instance shop, ImmutableArray<int> sequence, Timetable times, int machine)
    {
        _hours = shop.OpenHoursOf(machine);
        _opensAt = shop.NowTick ?? 0;

        foreach (var job in sequence)
        {
            if (shop.PastOf(job, machine) is { } past && shop.Visits(job, machine))
            {
                AddIfLater(new Turn(job, BeforeAll, past.End));
            }
        }

        AddIfLater(new Turn(Job: null, BeforeAll, shop.FirstFreeTicks[machine]));

        for (var position = 0; position < sequence.Length; position++)
        {
            var job = sequence[position];
            if (!shop.Visits(job, machine))
            {
                continue;
            }

            var turn = new Turn(job, position, times.Leave(job, machine));
            if (shop.PastOf(job, machine) is null)
            {
                _turns.Add(turn);
            }
            else
            {
                // An operation that has begun holds the machine past its end only if it is blocked.
                AddIfLater(turn);
            }
        }
    }

    /// <summary>The open ticks of each turn. They are worked out at first use.</summary>
    public MaximumTree OpenTicks => field ??= new MaximumTree(_turns.Count, turn => OpenTicksOf(turn, from: 0));

    public Turn this[int turn] => _turns[turn];

    /// <summary>How many turns come before that of the job at a position of the sequence.</summary>
    public int CountBefore(int position) => CountWhile(turn => turn.Position < position);

    /// <summary>How many turns are over at a tick.</summary>
    public int CountOverAt(long tick) => CountWhile(turn => turn.End <= tick);

    /// <summary>When the machine is free for a turn.</summary>
    public long StartOf(int turn) => turn == 0 ? _opensAt : _turns[turn - 1].End;

    /// <summary>The open ticks of a turn from a tick on.</summary>
    public long OpenTicksOf(int turn, long from) =>
        _hours.OpenTicksBetween(Math.Max(from, StartOf(turn)), _turns[turn].End);

    private void AddIfLater(Turn turn)
    {
        if (turn.End > StartOf(_turns.Count))
        {
            _turns.Add(turn);
        }
    }

    /// <summary>A binary search for the first turn that fails a test.</summary>
    private int CountWhile(Func<Turn, bool> test)
    {
        var low = 0;
        var high = _turns.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (test(_turns[middle]))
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

    /// <param name="Job">Null for frozen jobs.</param>
    /// <param name="Position">The job's position in the sequence, or <see cref="BeforeAll"/>.</param>
    /// <param name="End">When the machine is free again.</param>
    internal readonly record struct Turn(int? Job, int Position, long End);
}

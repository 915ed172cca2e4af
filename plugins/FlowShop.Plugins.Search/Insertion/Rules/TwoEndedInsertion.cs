using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Taillard's acceleration for the makespan under blocking, setups, releases and frozen jobs: every position of a job in O(jobs × machines).</summary>
internal sealed class TwoEndedInsertion<T, TLanes> : RunOrder
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>A move that loses this many temperatures would pass once in three thousand times, and is not priced.</summary>
    private const double MostLoss = 8;

    private readonly LineTables<T> _tables;
    private readonly LineEnd<T> _heads;
    private readonly LineEnd<T> _tails;
    private readonly T[] _leaves;
    private RunSweep<T, TLanes>? _sweep;

    public TwoEndedInsertion(Instance instance)
        : base(instance)
    {
        (_tables, _leaves) = (new(instance), new T[instance.MachineCount]);
        (_heads, _tails) = (new(instance, _tables, isStart: true), new(instance, _tables, isStart: false));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Sweep(int first, int length, long cost, double temperature, Random random)
    {
        Update();
        var runs = Math.Min(Batch, Count - length + 1 - first);
        _sweep ??= new(Instance, _tables, _heads, _tails);
        _sweep.Price(Jobs, first, runs, length, cost + (long)(MostLoss * temperature));
        var (best, least) = (-1, long.MaxValue);
        for (int turn = 0, lane = random.Next(runs); turn < runs; turn++, lane = lane + 1 == runs ? 0 : lane + 1)
        {
            var own = _sweep.CostOf(lane);
            if (
                _sweep.TargetOf(lane) != first + lane
                && own < least
                && (own <= cost || random.NextDouble() < Math.Exp((cost - own) / temperature))
            )
            {
                (best, least) = (lane, own);
            }
        }

        if (best < 0)
        {
            return cost;
        }

        var (from, target) = (first + best, _sweep.TargetOf(best));
        SwapRuns(
            Math.Min(from, target),
            target > from ? from + length : from,
            target > from ? target + 1 : from + length
        );
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override (int Position, long Cost) BestPosition(int job, CancellationToken cancellation)
    {
        Update();
        var (best, least) = (0, long.MaxValue);
        for (var position = 0; position <= Count; position++)
        {
            var makespan = Bits.Max(
                _tails.Peak(Count - position),
                _heads.Place(job, _tables.FamilyAt(Jobs, position - 1), position, ref _leaves[0])
            );
            ref T leaves = ref _leaves[0],
                setups = ref _tables.Setups(_tables.FamilyOf(job), _tables.FamilyAt(Jobs, position)),
                tails = ref _tails.Row(Count - position);
            for (nint machine = 0; machine < _leaves.Length && makespan < least; machine++)
            {
                makespan = Bits.Max(
                    makespan,
                    LineEnd<T>.At(ref leaves, machine)
                        + LineEnd<T>.At(ref setups, machine)
                        + LineEnd<T>.At(ref tails, machine)
                );
            }

            (best, least) = makespan < least ? (position, makespan) : (best, least);
        }

        return (best, least);
    }

    private void Update()
    {
        _heads.Update(Jobs, UnchangedAtStart);
        _tails.Update(Jobs, UnchangedAtEnd);
        (UnchangedAtStart, UnchangedAtEnd) = (Count, Count);
    }
}

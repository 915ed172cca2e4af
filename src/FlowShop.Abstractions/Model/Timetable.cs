using System.Collections.Immutable;

namespace FlowShop;

/// <summary>The times of all operations of a schedule, as the evaluator lays them down.</summary>
internal sealed class Timetable
{
    private readonly Instance _shop;
    private readonly ImmutableArray<int> _order;
    private readonly long[] _starts;
    private readonly long[]? _leaves;
    private readonly long[]? _setups;

    public Timetable(Instance shop, ImmutableArray<int> order)
    {
        (_shop, _order, _starts) = (shop, order, new long[shop.JobCount * shop.MachineCount]);
        (_leaves, _setups) = (
            shop.Rules.HasFlag(ShopRules.Blocking) ? new long[_starts.Length] : null,
            shop.Rules.HasFlag(ShopRules.Setups) ? new long[_starts.Length] : null
        );
        var evaluator = new Evaluator(shop);
        foreach (var job in order)
        {
            for (var machine = 0; _setups is not null && machine < shop.MachineCount; machine++)
            {
                Row(_setups, job)[machine] = shop.Visits(job, machine) ? evaluator.SetupTicksFor(job, machine) : 0;
            }

            evaluator.Place(job, Row(_starts, job));
            for (var machine = 0; _leaves is not null && machine < shop.MachineCount; machine++)
            {
                Row(_leaves, job)[machine] = shop.Visits(job, machine) ? evaluator.Front[machine] : Start(job, machine);
            }
        }
    }

    public long Start(int job, int machine) => Row(_starts, job)[machine];

    public long Leave(int job, int machine) => _leaves is null ? End(job, machine) : Row(_leaves, job)[machine];

    public long Setup(int job, int machine) => _setups is null ? 0 : Row(_setups, job)[machine];

    /// <summary>Walks back from the last end. In each job it finds the machine that held the job up, and goes on with that machine's job before.</summary>
    public List<Operation> FindCriticalPath()
    {
        var (path, last) = (new List<Operation>(), _shop.MachineCount - 1);
        var position = 0;
        for (var place = 1; place < _order.Length; place++)
        {
            position = End(_order[place], last) >= End(_order[position], last) ? place : position;
        }

        for (var exit = last; position >= 0; )
        {
            var job = _order[position];
            var (entry, before) = HeldUpAt(position, exit);
            for (var machine = exit; machine >= entry; machine--)
            {
                if (_shop.Visits(job, machine))
                {
                    path.Add(new(job, machine));
                }
            }

            (position, exit) = (before, entry);
        }

        path.Reverse();
        return path;
    }

    private long End(int job, int machine) => Start(job, machine) + _shop.Time(job, machine);

    private Span<long> Row(long[] table, int job) =>
        table.AsSpan(checked(job * _shop.MachineCount), _shop.MachineCount);

    /// <summary>The machine whose readiness decided when a job left another, and the position of its job before; −1 if only the job's release or the start did.</summary>
    private (int Machine, int Before) HeldUpAt(int position, int exit)
    {
        var job = _order[position];
        var (isBlocked, machines) = (Leave(job, exit) > End(job, exit), _shop.MachineCount);

        // Back to the first machine, and then those ahead, which hold a job up only if it is blocked or may not wait.
        for (
            var step = isBlocked ? exit + 1 : 0;
            step < (isBlocked || _shop.Rules.HasFlag(ShopRules.NoWait) ? machines : exit + 1);
            step++
        )
        {
            var machine = step <= exit ? exit - step : step;
            if (!_shop.Visits(job, machine))
            {
                continue;
            }

            var before = position - 1;
            while (before >= 0 && !_shop.Visits(_order[before], machine))
            {
                before--;
            }

            var ready = (before < 0 ? _shop.ReadyTicks[machine] : Leave(_order[before], machine)) + Setup(job, machine);
            if (ready == Start(job, machine) && (before >= 0 || ready > 0))
            {
                return (machine, before);
            }
        }

        return (0, -1);
    }
}

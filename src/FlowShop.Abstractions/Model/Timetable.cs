using System.Collections.Immutable;

namespace FlowShop;

/// <summary>The times of all operations of a schedule, in ticks, as the evaluator places them.</summary>
internal sealed class Timetable
{
    private readonly Instance _shop;

    // Each table is indexed by the job and then the machine.
    private readonly long[] _starts;

    /// <summary>Null without blocking, where a job leaves a machine as soon as it ends.</summary>
    private readonly long[]? _leaves;

    /// <summary>Null if the shop has no setups.</summary>
    private readonly long[]? _setups;

    public Timetable(Instance shop, ImmutableArray<int> sequence)
    {
        var operations = shop.JobCount * shop.MachineCount;
        _shop = shop;
        _starts = new long[operations];
        _leaves = shop.Rules.HasFlag(ShopRules.Blocking) ? new long[operations] : null;
        _setups = shop.Rules.HasFlag(ShopRules.Setups) ? new long[operations] : null;

        var evaluator = new Evaluator(shop);
        foreach (var job in sequence)
        {
            RecordSetups(evaluator, job);
            evaluator.Place(job, Row(_starts, job));
            RecordLeaves(evaluator, job);
        }
    }

    public long Start(int job, int machine) => Row(_starts, job)[machine];

    public long End(int job, int machine) => Start(job, machine) + _shop.Time(job, machine);

    public long Leave(int job, int machine) => _leaves is null ? End(job, machine) : Row(_leaves, job)[machine];

    public long Setup(int job, int machine) => _setups is null ? 0 : Row(_setups, job)[machine];

    /// <summary>Call it before the job is placed, while the evaluator still knows each machine's last job.</summary>
    private void RecordSetups(Evaluator evaluator, int job)
    {
        if (_setups is null)
        {
            return;
        }

        var setups = Row(_setups, job);
        for (var machine = 0; machine < setups.Length; machine++)
        {
            setups[machine] = _shop.Visits(job, machine) ? evaluator.SetupTicksFor(job, machine) : 0;
        }
    }

    /// <summary>Call it after the job is placed: a machine that it visits is free from when it leaves.</summary>
    private void RecordLeaves(Evaluator evaluator, int job)
    {
        if (_leaves is null)
        {
            return;
        }

        var leaves = Row(_leaves, job);
        for (var machine = 0; machine < leaves.Length; machine++)
        {
            leaves[machine] = _shop.Visits(job, machine) ? evaluator.Front[machine] : Start(job, machine);
        }
    }

    private Span<long> Row(long[] table, int job) =>
        table.AsSpan(checked(job * _shop.MachineCount), _shop.MachineCount);
}

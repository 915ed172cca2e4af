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

    /// <summary>With setups, each machine's first job that has not begun there.</summary>
    private readonly int?[] _firstJobs;

    public Timetable(Instance shop, ImmutableArray<int> sequence)
    {
        var operations = shop.JobCount * shop.MachineCount;
        _shop = shop;
        _starts = new long[operations];
        _leaves = shop.Rules.HasFlag(ShopRules.Blocking) ? new long[operations] : null;
        _setups = shop.Rules.HasFlag(ShopRules.Setups) ? new long[operations] : null;
        _firstJobs = new int?[shop.MachineCount];

        var evaluator = new Evaluator(shop);
        foreach (var job in sequence)
        {
            RecordSetups(evaluator, job);
            evaluator.Place(job, Row(_starts, job));
            RecordLeaves(job);
        }
    }

    public long Start(int job, int machine) => Row(_starts, job)[machine];

    public long End(int job, int machine) => _shop.EndOfOperation(job, machine, Start(job, machine));

    public long Leave(int job, int machine) => _leaves is null ? End(job, machine) : Row(_leaves, job)[machine];

    public long Setup(int job, int machine) => _setups is null ? 0 : Row(_setups, job)[machine];

    /// <summary>The setup of an operation that has not begun, without the part that was done before now.</summary>
    public long SetupLeft(int job, int machine)
    {
        var isNext = _setups is not null && _firstJobs[machine] == job;
        return Setup(job, machine) - (isNext ? _shop.SetupTicksDone(job, machine) : 0);
    }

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
            if (machine < _shop.BegunMachineCount(job))
            {
                setups[machine] = _shop.PastSetupTicks(job, machine);
            }
            else if (_shop.Visits(job, machine))
            {
                // The evaluator knows only what is left of a setup that has begun.
                var done = _firstJobs[machine] is not null ? 0 : _shop.SetupTicksDone(job, machine);
                setups[machine] = done + evaluator.SetupTicksFor(job, machine);
                _firstJobs[machine] ??= job;
            }
        }
    }

    /// <summary>Call it after the job is placed. It leaves each machine just in time to start on its next.</summary>
    private void RecordLeaves(int job)
    {
        if (_leaves is null)
        {
            return;
        }

        var leaves = Row(_leaves, job);
        for (var machine = 0; machine < leaves.Length; machine++)
        {
            leaves[machine] = End(job, machine);
            if (_shop.Visits(job, machine) && _shop.LastVisitBefore(job, machine) is >= 0 and var previous)
            {
                var setsOff = Start(job, machine) - _shop.TransportTicksBetween(previous, machine);
                leaves[previous] = Math.Max(leaves[previous], setsOff);
            }
        }
    }

    private Span<long> Row(long[] table, int job) =>
        table.AsSpan(checked(job * _shop.MachineCount), _shop.MachineCount);
}

namespace FlowShop;

// The past of a shop that is planned again while it runs.
public sealed partial class Instance
{
    /// <summary>The tick before which nothing starts that has not begun; null if the shop has no past.</summary>
    public long? NowTick => _ruleTables.Progress?.Now;

    /// <summary>When each machine is free of frozen jobs and of the past.</summary>
    internal ReadOnlySpan<long> FirstFreeTicks =>
        _ruleTables.Frozen?.Front ?? _ruleTables.Progress?.Front ?? _zeroPerMachine;

    /// <summary>When an operation that has begun started, and when it ended or will end; null for any other.</summary>
    /// <remarks>It has these times in every schedule.</remarks>
    public TickRange? PastOf(int job, int machine) =>
        machine < BegunMachineCount(job) ? _ruleTables.Progress!.Past[job][machine] : null;

    /// <summary>How many ticks of a machine's setup for a job are done already, if that job comes next there.</summary>
    public long SetupTicksDone(int job, int machine) =>
        _ruleTables.Progress?.SetupsDone?[machine] is var (family, ticks) && family == FamilyOf(job) ? ticks : 0;

    /// <summary>How many of the first machines a job has begun on, or gone by.</summary>
    internal int BegunMachineCount(int job) => _ruleTables.Progress?.Past[job].Length ?? 0;

    /// <summary>An operation's time; 0 if it has begun, since no order changes it then.</summary>
    internal long WorkLeft(int job, int machine) => machine < BegunMachineCount(job) ? 0 : Time(job, machine);

    /// <summary>The setup before an operation that has begun.</summary>
    internal long PastSetupTicks(int job, int machine) => _ruleTables.Progress?.PastSetups?[job][machine] ?? 0;

    /// <summary>The setup that a machine still needs if a job is the first of an order to come to it.</summary>
    internal long FirstSetupTicks(int job, int machine) =>
        _ruleTables is { Frozen: null, Progress.NextSetups: { } setups }
            ? setups[(FamilyOf(job) * MachineCount) + machine]
            : SetupTicksBetween(before: -1, job)[machine];

    internal Instance WithProgress(ProgressTables progress) => WithRuleTables(_ruleTables with { Progress = progress });
}

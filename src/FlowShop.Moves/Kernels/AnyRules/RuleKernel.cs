using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The base of the kernels for any combination of rules. It schedules, and they add up the costs.</summary>
/// <remarks>
/// An <see cref="Evaluator"/> schedules each prefix of the order. A lane is a position for the new job. It starts from
/// the prefix before that position, and schedules the new job and the jobs after it just as the evaluator would. So all
/// the positions of a job take up to O(jobs² × machines).
/// </remarks>
internal abstract class RuleKernel<T, TLanes> : JobByJobKernel<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>Stands for a job, or its position, where there is none: before the first job on a machine.</summary>
    private const int None = -1;

    private readonly ShopRules _rules;

    /// <summary>For each prefix and machine, the position of the last job there. It is empty without setups.</summary>
    private readonly int[] _lastPositions;

    /// <summary>The hours of all machines, if the prefixes and the lanes keep the time of their open clock.</summary>
    private readonly OpenClockLanes<T, TLanes>? _sharedHours;

    protected RuleKernel(KernelChoice choice, JobSequence sequence)
        : base(choice, sequence)
    {
        var instance = choice.Instance;
        _rules = SupportedRules.InEffect(instance);

        // Where all machines close together, the schedules are made on the open clock, which is much faster.
        var scheduled = choice.OnOpenClock?.Instance ?? instance;
        _sharedHours = scheduled == instance ? null : new(instance);
        Lanes = new RuleLanes<T, TLanes>(scheduled, Times, LaneFronts);

        var prefixCount = instance.JobCount + 1;
        Prefixes = new Evaluator[prefixCount];
        for (var length = 0; length < prefixCount; length++)
        {
            Prefixes[length] = new Evaluator(scheduled);
        }

        _lastPositions = Has(ShopRules.Setups) ? new int[prefixCount * instance.MachineCount] : [];
        Array.Fill(_lastPositions, None);

        // Behind frozen jobs, even the empty prefix has busy machines.
        Heads.SetHeads(position: 0, Prefixes[0].Front);
    }

    private static TLanes EveryLane => TLanes.LessThanMask(default, Broadcast(1));

    private RuleLanes<T, TLanes> Lanes { get; }

    /// <summary>For each length, the schedule of that many jobs of the order.</summary>
    private Evaluator[] Prefixes { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool Has(ShopRules rule) => (_rules & rule) != 0;

    /// <summary>The job at a position of the order, or −1 before the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int JobAt(int position) => position < 0 ? None : Jobs[position];

    /// <summary>Is told that the prefix which ends at a position has been scheduled anew.</summary>
    protected abstract void OnPrefixScheduled(int position, long endTick);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void UpdatePrefixes()
    {
        var machines = Instance.MachineCount;
        for (var position = Unchanged.AtStart; position < Count; position++)
        {
            var job = Jobs[position];
            var length = position + 1;
            Prefixes[length].CopyFrom(Prefixes[position]);
            var end = Prefixes[length].Append(job);
            OnPrefixScheduled(position, _sharedHours is null ? end : Instance.OpenHoursOf(0).FirstTickAt(end));
            Heads.SetHeads(length, Prefixes[length].Front);

            if (Has(ShopRules.Setups))
            {
                Array.Copy(_lastPositions, position * machines, _lastPositions, length * machines, machines);
                foreach (var machine in Lanes.Routes[job])
                {
                    _lastPositions[(length * machines) + machine] = position;
                }
            }
        }

        Unchanged.AtStart = Count;
    }

    /// <summary>
    /// Schedules the job at a position in the lanes whose new job comes before it, and returns its ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected TLanes AppendJobAt(int position, int newJob, TLanes newPositions, out TLanes followsNewJob)
    {
        if (Has(ShopRules.Setups))
        {
            SetUpForJobAt(position, newJob, newPositions);
        }

        followsNewJob = TLanes.LessThanMask(newPositions, Broadcast(position + 1));
        return ToElapsed(Lanes.Append(Jobs[position], followsNewJob));
    }

    /// <summary>Starts each lane from its prefix, schedules the new job there, and returns its ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected TLanes AppendNewJob(int newJob, int first, int laneCount)
    {
        StartLanes(newJob, first, laneCount);
        return ToElapsed(Lanes.Append(newJob, EveryLane));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes ToElapsed(TLanes ends) => _sharedHours is null ? ends : _sharedHours.FirstTickAt(ends);

    /// <summary>Gives each lane the front of its prefix, and sets its machines up for the new job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartLanes(int newJob, int first, int laneCount)
    {
        LoadLaneFronts(Heads, first);
        if (!Has(ShopRules.Setups))
        {
            return;
        }

        for (var lane = 0; lane < laneCount; lane++)
        {
            var prefix = Prefixes[first + lane];
            var setups = Instance.SetupTicksBetween(JobAt(first + lane - 1), newJob);
            foreach (var machine in Lanes.Routes[newJob])
            {
                // With skipped zeros, the last job on a machine need not be the last job of the prefix.
                var setup = Has(ShopRules.SkipZeros) ? prefix.SetupTicksFor(newJob, machine) : setups[machine];
                Lanes.ReadyAfterSetups[(machine * TLanes.Count) + lane] = T.CreateTruncating(
                    prefix.Front[machine] + setup
                );
            }
        }
    }

    /// <summary>Works out when each machine is ready for the job at a position of the order.</summary>
    /// <remarks>
    /// The setup depends on the machine's last job. In a lane where the new job was the last to visit the machine, that
    /// is the new job. In the other lanes it is the same job as in the order without the new one.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetUpForJobAt(int position, int newJob, TLanes newPositions)
    {
        var job = Jobs[position];
        var setupsAfterNewJob = Instance.SetupTicksBetween(newJob, job);
        var newJobTimes = Instance.TimesOf(newJob);
        var lastPositions = _lastPositions.AsSpan(position * newJobTimes.Length, newJobTimes.Length);
        ref var fronts = ref LaneFronts[0];
        ref var ready = ref Lanes.ReadyAfterSetups[0];

        // Most machines have the same last job, so these are looked up again only when it differs.
        var lastPosition = int.MinValue;
        ReadOnlySpan<long> setupsAfterOldJob = [];
        TLanes isNewJobLast = default;
        foreach (var machine in Lanes.Routes[job])
        {
            if (lastPositions[machine] != lastPosition)
            {
                lastPosition = lastPositions[machine];
                setupsAfterOldJob = Instance.SetupTicksBetween(JobAt(lastPosition), job);

                // One is added on both sides, because the position may be −1 and the lanes may be unsigned.
                isNewJobLast = TLanes.LessThanMask(Broadcast(lastPosition + 1), newPositions + Broadcast(1));
            }

            var setup = Broadcast(setupsAfterOldJob[machine]);
            var newJobVisits = newJobTimes[machine] != 0 || !Has(ShopRules.SkipZeros);
            if (newJobVisits)
            {
                setup = TLanes.Select(isNewJobLast, Broadcast(setupsAfterNewJob[machine]), setup);
            }

            var cell = machine * TLanes.Count;
            TLanes.Store(TLanes.Load(in fronts, cell) + setup, ref ready, cell);
        }
    }
}

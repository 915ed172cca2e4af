using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>A schedule in each lane of a vector, under any of the known rules.</summary>
internal sealed partial class RuleLanes<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly Instance _instance;
    private readonly ShopRules _rules;
    private readonly T[] _times;

    /// <param name="instance">The shop.</param>
    /// <param name="times">Its times, job by job.</param>
    /// <param name="fronts">Room for <see cref="Fronts"/>.</param>
    public RuleLanes(Instance instance, T[] times, Aligned<T> fronts)
    {
        _instance = instance;
        _rules = SupportedRules.InEffect(instance);
        _times = times;
        _hours = HoursOf(instance);
        Fronts = fronts;
        ReadyAfterSetups = new Aligned<T>(instance.MachineCount * TLanes.Count);
        Routes = FindRoutes(instance, Has(ShopRules.SkipZeros));
    }

    /// <summary>A vector for each machine: when it is next free.</summary>
    public Aligned<T> Fronts { get; }

    /// <summary>
    /// A vector for each machine: when it is free and also set up for the next job. In a shop with setups, the caller
    /// fills it before each job.
    /// </summary>
    public Aligned<T> ReadyAfterSetups { get; }

    /// <summary>For each job, the machines that it visits.</summary>
    public int[][] Routes { get; }

    /// <summary>
    /// The vector form of <see cref="Evaluator.Append"/>. It schedules a job next and returns when the job ends. Only
    /// the lanes in the mask have their fronts updated.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Append(int job, TLanes mask)
    {
        if (Has(SupportedRules.Hours))
        {
            return AppendInWorkingHours(job, mask);
        }

        ref var fronts = ref Fronts[0];
        ref var ready = ref Has(ShopRules.Setups) ? ref ReadyAfterSetups[0] : ref fronts;
        ref var times = ref _times[job * _instance.MachineCount];
        var now = Broadcast(_instance.ReleaseTick(job));
        if (!Has(ShopRules.NoWait | ShopRules.Blocking | ShopRules.SkipZeros))
        {
            // The job visits every machine, and leaves each as soon as it is done there.
            nint machines = _instance.MachineCount;
            for (nint machine = 0; machine < machines; machine++)
            {
                var cell = machine * TLanes.Count;
                now = TLanes.Max(now, TLanes.Load(in ready, cell)) + TLanes.Broadcast(Unsafe.Add(ref times, machine));
                TLanes.Store(TLanes.Select(mask, now, TLanes.Load(in fronts, cell)), ref fronts, cell);
            }

            return now;
        }

        var route = Routes[job];
        var isBlocking = Has(ShopRules.Blocking);

        if (Has(ShopRules.NoWait))
        {
            // The job ends at the same tick as it would if it could wait. So find that end, and start the job its whole
            // length earlier.
            foreach (var machine in route)
            {
                var start = TLanes.Max(now, TLanes.Load(in ready, machine * TLanes.Count));
                now = start + TLanes.Broadcast(Unsafe.Add(ref times, machine));
            }

            now -= Broadcast(_instance.JobLengths[job]);
        }

        for (var visit = 0; visit < route.Length; visit++)
        {
            nint cell = route[visit] * TLanes.Count;
            var start = TLanes.Max(now, TLanes.Load(in ready, cell));
            now = start + TLanes.Broadcast(Unsafe.Add(ref times, route[visit]));

            // With blocking, the job holds this machine until its next one is ready.
            var leave =
                isBlocking && visit + 1 < route.Length
                    ? TLanes.Max(now, TLanes.Load(in ready, route[visit + 1] * TLanes.Count))
                    : now;
            TLanes.Store(TLanes.Select(mask, leave, TLanes.Load(in fronts, cell)), ref fronts, cell);
        }

        return now;
    }

    private static int[][] FindRoutes(Instance instance, bool skipsZeros)
    {
        int[] everyMachine = [.. Enumerable.Range(0, instance.MachineCount)];
        int[] RouteOf(int job) =>
            skipsZeros ? Array.FindAll(everyMachine, machine => instance.Visits(job, machine)) : everyMachine;

        return [.. Enumerable.Range(0, instance.JobCount).Select(RouteOf)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Broadcast(long value) => TLanes.Broadcast(T.CreateTruncating(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Has(ShopRules rule) => (_rules & rule) != 0;
}

using static System.FormattableString;

namespace FlowShop;

/// <summary>
/// Collects what has been done so far, for an <see cref="InstanceBuilder"/>, and checks that it can be so.
/// </summary>
internal sealed class ProgressBuilder
{
    /// <summary>Now, and then each time as it was given.</summary>
    private readonly FixedPointList _times = new("time of progress");

    /// <summary>The index of each operation's start. Its end has the next.</summary>
    private readonly Dictionary<Operation, int> _operations = [];

    private readonly Dictionary<int, (int Job, int Index)> _setupsDone = [];

    public ProgressBuilder(decimal now) => Add(now);

    public int Decimals => _times.Decimals;

    public void SetOperation(Operation operation, decimal start, decimal end)
    {
        var index = Add(start);
        Add(end);
        _operations[operation] = index;
    }

    public void SetSetupDone(Operation operation, decimal time) =>
        _setupsDone[operation.Machine] = (operation.Job, Add(time));

    /// <summary>All the times in ticks.</summary>
    public long[] ToTicks(int decimals) => _times.ToArray(decimals);

    /// <summary>
    /// Gives an operation that went faster than planned the time that it took, so that bounds stay true.
    /// </summary>
    /// <param name="times">The shop's ticks, job by job.</param>
    /// <param name="machineCount">The number of its machines.</param>
    /// <param name="decimals">Its decimal places.</param>
    public void Shorten(long[] times, int machineCount, int decimals)
    {
        var ticks = ToTicks(decimals);
        foreach (var ((job, machine), index) in _operations)
        {
            var cell = (job * machineCount) + machine;
            times[cell] = Math.Clamp(ticks[index + 1] - ticks[index], 0, times[cell]);
        }
    }

    /// <exception cref="InputException">
    /// The progress is impossible. Its location has the job and the machine.
    /// </exception>
    public ProgressTables Build(Instance shop)
    {
        var ticks = ToTicks(shop.TimeDecimals);
        var now = ticks[0];
        var given = _operations.ToDictionary(
            operation => operation.Key,
            operation => new TickRange(ticks[operation.Value], ticks[operation.Value + 1])
        );

        var machinesOfJobs = given.Keys.ToLookup(operation => operation.Job, operation => operation.Machine);
        var past = new TickRange[shop.JobCount][];
        for (var job = 0; job < shop.JobCount; job++)
        {
            var count = machinesOfJobs[job].DefaultIfEmpty(-1).Max() + 1;
            past[job] = RouteOf(shop, job, count, given, now);
        }

        var queues = Enumerable.Range(0, shop.MachineCount).Select(machine => QueueOf(shop, machine, past)).ToList();
        long[] front = [.. queues.Select((queue, machine) => queue is [.., var last] ? past[last][machine].End : 0)];
        var progress = new ProgressTables(now, past, Array.ConvertAll(front, free => Math.Max(now, free)));
        return shop.Rules.HasFlag(ShopRules.Setups) ? WithSetups(progress, shop, queues, ticks) : progress;
    }

    /// <summary>A job's past on its first machines. It went by those that have no work and were not given.</summary>
    private static TickRange[] RouteOf(
        Instance shop,
        int job,
        int machineCount,
        Dictionary<Operation, TickRange> given,
        long now
    )
    {
        var route = new TickRange[machineCount];
        for (var machine = 0; machine < machineCount; machine++)
        {
            var arrival = machine == 0 ? 0 : route[machine - 1].End;
            var name = shop.MachineNames[machine];
            if (!given.TryGetValue(new Operation(job, machine), out var span))
            {
                route[machine] =
                    shop.Time(job, machine) == 0
                        ? new TickRange(arrival, arrival)
                        : throw Impossible(shop, job, machineCount - 1, $"but has no progress on '{name}' before that");
                continue;
            }

            var fault = span switch
            {
                _ when span.End < span.Start => $"and ends there sooner, at {Show(shop, span.End)}",
                _ when span.Start > now => $"which is after now, {Show(shop, now)}",
                _ when span.Start < arrival => $"but is on an earlier machine until {Show(shop, arrival)}",
                _ => null,
            };
            route[machine] = fault is null
                ? span
                : throw Impossible(shop, job, machine, $"at {Show(shop, span.Start)}, {fault}");
        }

        return route;
    }

    /// <summary>The jobs that a machine has had, first to last.</summary>
    private static List<int> QueueOf(Instance shop, int machine, TickRange[][] past)
    {
        var jobs = Enumerable.Range(0, shop.JobCount).Where(job => past[job].Length > machine);
        List<int> queue =
        [
            .. jobs.Where(job => shop.Visits(job, machine))
                .OrderBy(job => past[job][machine].End)
                .ThenBy(job => past[job][machine].Start),
        ];

        var working = queue.FindAll(job => past[job][machine].Length > 0);
        foreach (var (before, job) in working.Zip(working.Skip(1)))
        {
            var (taken, span) = (past[before][machine], past[job][machine]);
            if (span.Start < taken.End)
            {
                var (first, second) = span.Start < taken.Start ? (job, before) : (before, job);
                var rival = $"'{shop.JobNames[first]}' is there until {Show(shop, past[first][machine].End)}";
                throw Impossible(shop, second, machine, $"at {Show(shop, past[second][machine].Start)}, but {rival}");
            }
        }

        return queue;
    }

    private static InputException Impossible(Instance shop, int job, int machine, string fault) =>
        new(
            InputDiagnostics.ImpossibleProgress,
            $"'{shop.JobNames[job]}' starts on '{shop.MachineNames[machine]}' {fault}. Correct the progress.",
            new Location { Job = shop.JobNames[job], Machine = shop.MachineNames[machine] }
        );

    private static string Show(Instance shop, long tick) =>
        shop.Clock?.Format(shop.ToTime(tick)) ?? Invariant($"{shop.ToTime(tick)}");

    private ProgressTables WithSetups(ProgressTables progress, Instance shop, List<List<int>> queues, long[] ticks)
    {
        var pastSetups = Array.ConvertAll(progress.Past, route => new long[route.Length]);
        var nextSetups = new long[shop.FamilyNames.Count * shop.MachineCount];
        var setupsDone = new (int Family, long Ticks)[shop.MachineCount];
        foreach (var (machine, queue) in queues.Index())
        {
            var before = -1;
            foreach (var job in queue)
            {
                // The floor may have been quicker than the table says.
                var gap = progress.Past[job][machine].Start - (before < 0 ? 0 : progress.Past[before][machine].End);
                pastSetups[job][machine] = Math.Clamp(gap, 0, shop.SetupTicksBetween(before, job)[machine]);
                before = job;
            }

            if (_setupsDone.TryGetValue(machine, out var done))
            {
                var whole = shop.SetupTicksBetween(before, done.Job)[machine];
                setupsDone[machine] = (shop.FamilyOf(done.Job), Math.Min(ticks[done.Index], whole));
            }

            for (var job = 0; job < shop.JobCount; job++)
            {
                var family = shop.FamilyOf(job);
                var credit = setupsDone[machine].Family == family ? setupsDone[machine].Ticks : 0;
                nextSetups[(family * shop.MachineCount) + machine] =
                    shop.SetupTicksBetween(before, job)[machine] - credit;
            }
        }

        return progress with
        {
            PastSetups = pastSetups,
            NextSetups = nextSetups,
            SetupsDone = setupsDone,
        };
    }

    private int Add(decimal time)
    {
        var index = _times.Count;
        _times.Resize(index + 1);
        return _times.TrySet(index, time) is { } fault
            ? throw new InputException(fault.Descriptor, fault.Message)
            : index;
    }
}

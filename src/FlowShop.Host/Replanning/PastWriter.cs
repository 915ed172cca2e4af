namespace FlowShop.Hosting;

/// <summary>Gives a shop its past, and works out by today's calendar when the running work will end.</summary>
internal sealed class PastWriter(Instance today, decimal now, ReplanFindings findings)
{
    private readonly List<string> _overrun = [];
    private readonly List<string> _interrupted = [];

    /// <summary>A cut time may be a tick short at each end.</summary>
    private int SpareTicks => today.HasCutTimes ? 2 : 0;

    /// <param name="operations">The operations that have begun.</param>
    /// <param name="setups">The setups that are under way, each with the time at which it began.</param>
    /// <exception cref="InputException">The progress is impossible.</exception>
    public Instance Write(List<BegunOperation> operations, List<(Operation Operation, decimal Start)> setups)
    {
        var builder = InstanceBuilder.From(today).SetNow(now);
        foreach (var begun in operations)
        {
            SetProgress(builder, begun, begun.End ?? Math.Max(now, begun.Start));
        }

        // This checks the progress, and its ticks are fine enough for all of these times.
        var shop = Build(builder, operations);
        foreach (var running in operations.Where(begun => begun.End is null))
        {
            SetProgress(builder, running, shop.ToTime(EndOf(running, shop)));
        }

        foreach (var ((job, machine), start) in setups)
        {
            var done = shop.OpenHoursOf(machine).OpenTicksBetween(shop.ToTicks(start), shop.NowTick!.Value);
            builder.SetSetupDone(job, machine, shop.ToTime(done));
        }

        LiftMissedDeadlines(builder, shop, operations);
        ReportRunningWork();
        return Build(builder, operations);
    }

    /// <summary>Warns of work that a plan has finished in hours that are now known to have been closed.</summary>
    public void CheckAgainstCalendar(List<BegunOperation> planned)
    {
        var doubtful = planned.FindAll(begun =>
        {
            var (job, machine) = begun.Operation;
            var (start, end) = (today.ToTicks(begun.Start), today.ToTicks(begun.End ?? begun.Start));
            var open = today.OpenHoursOf(machine).OpenTicksBetween(start, end);
            return begun.Work is null && open < end - start && open + SpareTicks < today.Time(job, machine);
        });
        if (doubtful.Count > 0)
        {
            findings.Report(
                InputDiagnostics.Assumed,
                $"By the plan {ReplanFindings.List(doubtful.ConvertAll(Describe))} is done, and is taken to be, "
                    + "though the machine was closed for some of that time. "
                    + $"Say what was really done with {findings.NameOf(RequestSetting.Progress)}."
            );
        }
    }

    private static void SetProgress(InstanceBuilder builder, BegunOperation begun, decimal end) =>
        builder.SetProgress(begun.Operation.Job, begun.Operation.Machine, begun.Start, end);

    /// <summary>Builds the shop, and points a refusal of an operation at its row.</summary>
    private Instance Build(InstanceBuilder builder, List<BegunOperation> operations)
    {
        try
        {
            return builder.Build();
        }
        catch (InputException refusal) when (refusal.Diagnostic.Descriptor == InputDiagnostics.ImpossibleProgress)
        {
            var place = refusal.Diagnostic.Location!;
            var culprit = operations.Find(begun =>
                today.JobNames[begun.Operation.Job] == place.Job
                && today.MachineNames[begun.Operation.Machine] == place.Machine
            );
            throw new InputException(
                refusal.Diagnostic.Descriptor,
                refusal.Diagnostic.Message,
                culprit?.Location ?? place
            );
        }
    }

    private long EndOf(BegunOperation running, Instance shop)
    {
        var (job, machine) = running.Operation;
        var hours = shop.OpenHoursOf(machine);
        var start = shop.ToTicks(running.Start);
        var nowTick = shop.NowTick!.Value;

        var work = shop.ToTicks(running.Work ?? today.ToTime(today.Time(job, machine)));
        var paused = running
            .Pauses.Select(pause => hours.OpenTicksBetween(shop.ToTicks(pause.Start), shop.ToTicks(pause.End)))
            .Where(open => open > SpareTicks)
            .Sum();
        var left = work - (hours.OpenTicksBetween(start, nowTick) - paused);
        if (left < 0)
        {
            _overrun.Add(Describe(running));
        }

        var end = hours.EndOfWork(nowTick, Math.Max(0, left));
        var mayNotPause = shop.IsUnbroken(machine) || shop.Rules.HasFlag(ShopRules.NoWait);
        if (mayNotPause && hours.ClosedBetween(start, end).Any())
        {
            _interrupted.Add(Describe(running));
        }

        return end;
    }

    /// <summary>A job that is done cannot be helped, and its deadline would forbid every order of the others.</summary>
    private void LiftMissedDeadlines(InstanceBuilder builder, Instance shop, List<BegunOperation> operations)
    {
        var running = operations.Where(begun => !(begun.End <= now)).Select(begun => begun.Operation.Job);
        var missed = Enumerable
            .Range(0, shop.JobCount)
            .Except(running)
            .Where(job => shop.BegunMachineCount(job) > Math.Max(0, shop.LastVisitBefore(job, shop.MachineCount)))
            .Where(job => shop.TicksPastDeadline(job, shop.EarliestEndTick(job)) > 0)
            .ToList();
        if (missed.Count == 0)
        {
            return;
        }

        missed.ForEach(job => builder.SetDeadline(job, time: null));
        findings.Report(
            InputDiagnostics.ConstraintUnread,
            $"{ReplanFindings.List(missed.ConvertAll(job => $"'{shop.JobNames[job]}'"))} is done, and missed its "
                + "deadline. The other jobs are planned without that deadline."
        );
    }

    private void ReportRunningWork()
    {
        var progress = findings.NameOf(RequestSetting.Progress);
        if (_overrun.Count > 0)
        {
            findings.Report(
                InputDiagnostics.Assumed,
                $"{ReplanFindings.List(_overrun)} has run for longer than its time, and is taken to end now. "
                    + $"Give the end that you expect with {progress}."
            );
        }

        if (_interrupted.Count > 0)
        {
            findings.Report(
                InputDiagnostics.Assumed,
                $"{ReplanFindings.List(_interrupted)} may not pause, but has begun and meets closed hours. "
                    + $"It is taken to go on after them. If it must begin again, leave it out of {progress}."
            );
        }
    }

    private string Describe(BegunOperation begun) =>
        $"'{today.JobNames[begun.Operation.Job]}' on '{today.MachineNames[begun.Operation.Machine]}'";
}

namespace FlowShop.Plugins.Formats;

/// <summary>What plans show of an operation, and a <see cref="Schedule"/> does not give directly.</summary>
internal static class ScheduleExtensions
{
    /// <summary>The tick at which the last job ends.</summary>
    public static long LastTick(this Schedule schedule) =>
        schedule.Sequence.Max(job => schedule.EndTick(job, schedule.Instance.MachineCount - 1));

    /// <summary>The jobs that visit a machine, by time. In the past, that need not be the order of the plan.</summary>
    public static IEnumerable<int> JobsOn(this Schedule schedule, int machine)
    {
        var jobs = schedule.Sequence.Where(job => schedule.Instance.Visits(job, machine));
        return schedule.Instance.NowTick is null
            ? jobs
            : jobs.OrderBy(job => (schedule.StartTick(job, machine), schedule.EndTick(job, machine)));
    }

    /// <summary>Each job's place in the order, from 0.</summary>
    public static int[] Positions(this Schedule schedule)
    {
        var positionOf = new int[schedule.Instance.JobCount];
        foreach (var (position, job) in schedule.Sequence.Index())
        {
            positionOf[job] = position;
        }

        return positionOf;
    }

    /// <summary>How long a job stays on a machine after its work there ends, because the next one is busy.</summary>
    public static long BlockedTicks(this Schedule schedule, int job, int machine) =>
        schedule.LeaveTick(job, machine) - schedule.EndTick(job, machine);

    /// <summary>How long the machine works on the job. In the past, that may differ from the job's time.</summary>
    public static long WorkTicks(this Schedule schedule, int job, int machine) =>
        schedule.Instance.PastOf(job, machine) is null
            ? schedule.Instance.Time(job, machine)
            : schedule.WorkPieces(job, machine).Sum(piece => piece.Length);

    /// <summary>How long an operation stands still between its start and its end.</summary>
    public static long PausedTicks(this Schedule schedule, int job, int machine) =>
        schedule.EndTick(job, machine) - schedule.StartTick(job, machine) - schedule.WorkTicks(job, machine);

    /// <summary>The times at which the machine works on the job. It is closed between them.</summary>
    public static List<TickRange> WorkPieces(this Schedule schedule, int job, int machine)
    {
        var whole = new TickRange(schedule.StartTick(job, machine), schedule.EndTick(job, machine));
        return Split(whole, schedule.Instance.Time(job, machine), schedule.Instance.OpenHoursOf(machine));
    }

    /// <summary>The times at which the machine is set up for the job, if that is done as late as it can be.</summary>
    public static List<TickRange> SetupPieces(this Schedule schedule, int job, int machine)
    {
        var whole = new TickRange(schedule.SetupStartTick(job, machine), schedule.StartTick(job, machine));
        return Split(whole, schedule.SetupTicks(job, machine), schedule.Instance.OpenHoursOf(machine));
    }

    /// <summary>Whether an operation is "done", "running" or "planned".</summary>
    public static string StateOf(this Schedule schedule, int job, int machine)
    {
        if (schedule.Instance.PastOf(job, machine) is not { } past)
        {
            return "planned";
        }

        return past.End <= schedule.Instance.NowTick ? "done" : "running";
    }

    /// <summary>Takes the pauses out of some work. Page/pauses.js does the same.</summary>
    /// <remarks>
    /// The past may have been worked in closed hours. So a closed time is no pause if the work began or ended in it,
    /// or if the work took no longer than it needs.
    /// </remarks>
    private static List<TickRange> Split(TickRange whole, long needed, OpenHours hours)
    {
        var pieces = new List<TickRange>();
        var from = whole.Start;
        var closedTimes = whole.Length > needed ? hours.ClosedBetween(whole.Start, whole.End) : [];
        foreach (var closed in closedTimes)
        {
            var isPause = closed.Start > whole.Start && hours.NextOpenTick(closed.Start) <= whole.End;
            if (isPause)
            {
                pieces.Add(new(from, closed.Start));
                from = closed.End;
            }
        }

        if (from < whole.End)
        {
            pieces.Add(new(from, whole.End));
        }

        return pieces;
    }
}

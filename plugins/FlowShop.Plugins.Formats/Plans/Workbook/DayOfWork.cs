namespace FlowShop.Plugins.Formats;

/// <summary>What a machine does for one job on one day: a row of its work list.</summary>
/// <remarks>Work that runs on through midnight belongs to the day on which it began, as a night shift does.</remarks>
/// <param name="Operation">The job and the machine.</param>
/// <param name="Day">The day.</param>
/// <param name="Setup">The pieces of the setup on that day.</param>
/// <param name="Work">The pieces of the work on that day.</param>
internal sealed record DayOfWork(PlanRow Operation, DateTime Day, List<TickRange> Setup, List<TickRange> Work)
{
    /// <summary>The days on which an operation or its setup is worked on, first to last.</summary>
    public static List<DayOfWork> Of(PlanRow operation, Schedule schedule, Clock clock)
    {
        var (_, job, machine) = operation;
        var setup = schedule.SetupPieces(job, machine);
        var work = schedule.WorkPieces(job, machine);
        if (work.Count == 0)
        {
            // An operation of no length is listed too.
            work.Add(new(schedule.StartTick(job, machine), schedule.EndTick(job, machine)));
        }

        var days = new List<DayOfWork>();
        long? lastEnd = null;
        foreach (var (index, piece) in setup.Concat(work).Index())
        {
            var day = clock.At(schedule.Instance.ToTime(piece.Start)).Date;
            var runsOn = piece.Start == lastEnd;
            if (days.Count == 0 || (day > days[^1].Day && !runsOn))
            {
                days.Add(new(operation, day, [], []));
            }

            var pieces = index < setup.Count ? days[^1].Setup : days[^1].Work;
            pieces.Add(piece);
            lastEnd = piece.End;
        }

        return days;
    }
}

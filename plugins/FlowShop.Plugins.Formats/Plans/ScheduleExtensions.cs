namespace FlowShop.Plugins.Formats;

/// <summary>Times that plans show, and that a <see cref="Schedule"/> gives only as a difference.</summary>
internal static class ScheduleExtensions
{
    /// <summary>How long a job stays on a machine after its work there ends, because the next one is busy.</summary>
    public static long BlockedTicks(this Schedule schedule, int job, int machine) =>
        schedule.LeaveTick(job, machine) - schedule.EndTick(job, machine);
}

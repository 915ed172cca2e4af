using System.Text.Json;
using JsonMembers = System.Collections.Generic.Dictionary<string, object?>;

namespace FlowShop;

/// <summary>The members of <see cref="ResultJson"/> that say which jobs are late, and why.</summary>
internal static class ExplanationJson
{
    /// <summary>Only so many of the latest jobs are explained, so that a large plan's document stays small.</summary>
    private const int MostLateJobsExplained = 1000;

    private const int MostJobsAheadInBrief = 3;

    /// <summary>Null if the shop has no due dates, and empty if no job is late.</summary>
    public static IEnumerable<JsonMembers>? DescribeLateJobs(Schedule schedule)
    {
        if (!schedule.Instance.HasDueDates)
        {
            return null;
        }

        var lateJobs = schedule.Sequence.Where(job => schedule.TardinessTicks(job) > 0).ToList();
        var latest = lateJobs.OrderByDescending(schedule.TardinessTicks).Take(MostLateJobsExplained).ToHashSet();
        return lateJobs.Select(job =>
            latest.Contains(job)
                ? DescribeInBrief(schedule, schedule.Explain(job), MostJobsAheadInBrief)
                : DescribeTardiness(schedule, job)
        );
    }

    public static JsonMembers DescribeInFull(Schedule schedule, int job)
    {
        var shop = schedule.Instance;
        var explanation = schedule.Explain(job);
        var members = DescribeInBrief(schedule, explanation, mostJobsAhead: int.MaxValue);
        members["due"] = shop.DueTick(job) is { } due ? shop.ToTime(due) : null;
        members["earliestEnd"] = shop.ToTime(shop.EarliestEndTick(job));
        members["parts"] = explanation.Parts.Select(part => DescribePart(shop, part));
        members["criticalPath"] = DescribePath(shop, schedule.FindCriticalPathTo(job));
        return members;
    }

    public static JsonMembers? DescribeBottleneck(Schedule schedule)
    {
        if (schedule.FindBottleneck() is not { } bottleneck)
        {
            return null;
        }

        var shop = schedule.Instance;
        return new()
        {
            ["machine"] = shop.MachineNames[bottleneck.Machine],
            ["busy"] = shop.ToTime(bottleneck.BusyTicks),
            ["open"] = shop.ToTime(bottleneck.OpenTicks),
            ["share"] = bottleneck.Share,
        };
    }

    public static IEnumerable<JsonMembers> DescribeCriticalPath(Schedule schedule) =>
        DescribePath(schedule.Instance, schedule.FindCriticalPath());

    private static JsonMembers DescribeTardiness(Schedule schedule, int job) =>
        new() { ["job"] = schedule.Instance.JobNames[job], ["tardiness"] = schedule.Tardiness(job) };

    private static JsonMembers DescribeInBrief(Schedule schedule, JobExplanation explanation, int mostJobsAhead)
    {
        var shop = schedule.Instance;
        var members = DescribeTardiness(schedule, explanation.Job);
        members["end"] = shop.ToTime(explanation.EndTick);
        members["lateInEveryOrder"] = explanation.IsLateInEveryOrder;
        members["time"] = Enum.GetValues<TimeUse>()
            .ToDictionary(NameOf, use => (object?)shop.ToTime(explanation.TicksOf(use)));
        members["behind"] = explanation.FindJobsAhead().Take(mostJobsAhead).Select(ahead => DescribeWait(shop, ahead));
        return members;
    }

    private static JsonMembers DescribeWait(Instance shop, JobAhead ahead) =>
        new()
        {
            ["job"] = ahead.Job is { } job ? shop.JobNames[job] : null,
            ["machine"] = shop.MachineNames[ahead.Machine],
            ["time"] = shop.ToTime(ahead.Ticks),
        };

    private static JsonMembers DescribePart(Instance shop, TimePart part) =>
        new()
        {
            ["use"] = NameOf(part.Use),
            ["machine"] = part.Machine is { } machine ? shop.MachineNames[machine] : null,
            ["time"] = shop.ToTime(part.Ticks),
        };

    private static IEnumerable<JsonMembers> DescribePath(Instance shop, IReadOnlyList<Operation> path) =>
        path.Select(step => new JsonMembers
        {
            ["job"] = shop.JobNames[step.Job],
            ["machine"] = shop.MachineNames[step.Machine],
        });

    /// <summary>A use is also the name of a member, so it is written as those are.</summary>
    private static string NameOf(TimeUse use) => JsonNamingPolicy.CamelCase.ConvertName(use.ToString());
}

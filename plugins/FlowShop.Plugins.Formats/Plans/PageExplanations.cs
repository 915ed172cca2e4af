using System.Text.Json;
using JsonMembers = System.Collections.Generic.Dictionary<string, object?>;

namespace FlowShop.Plugins.Formats;

/// <summary>Writes the part of the page's data that says why jobs end when they do. See Page/why.js.</summary>
internal static class PageExplanations
{
    /// <summary>Nobody reads more, and a large plan's page stays small.</summary>
    private const int MostJobs = 100;

    private const int MostJobsAhead = 3;

    public static void Write(Utf8JsonWriter json, Schedule schedule, int[] positionOf)
    {
        var shop = schedule.Instance;
        var latestFirst = schedule
            .Sequence.OrderByDescending(schedule.TardinessTicks)
            .ThenByDescending(job => schedule.EndTick(job, shop.MachineCount - 1));
        var explanations = latestFirst.Take(MostJobs).Select(job => Describe(schedule.Explain(job), shop, positionOf));
        ResultJson.WriteMember(json, "explanations", explanations);
    }

    private static JsonMembers Describe(JobExplanation explanation, Instance shop, int[] positionOf)
    {
        var uses = Enum.GetValues<TimeUse>().Where(use => explanation.TicksOf(use) > 0);
        var jobsAhead = explanation.FindJobsAhead().Take(MostJobsAhead);
        var members = new JsonMembers
        {
            ["position"] = positionOf[explanation.Job],
            ["uses"] = uses.ToDictionary(Identifier.Of, use => (object?)shop.ToTime(explanation.TicksOf(use))),
            ["ahead"] = jobsAhead.Select(ahead =>
                new object?[] { ahead.Job is { } job ? positionOf[job] : null, ahead.Machine, shop.ToTime(ahead.Ticks) }
            ),
        };
        if (explanation.IsLateInEveryOrder)
        {
            members["earliestEnd"] = shop.ToTime(shop.EarliestEndTick(explanation.Job));
        }

        return members;
    }
}

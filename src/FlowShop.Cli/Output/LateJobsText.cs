namespace FlowShop.Cli;

/// <summary>Writes the rows of a result that say which jobs are late, and in brief why.</summary>
internal static class LateJobsText
{
    private const int MostUses = 3;
    private const int MostJobsLateInEveryOrder = 5;

    /// <param name="output">Where to write.</param>
    /// <param name="schedule">The result's schedule.</param>
    /// <param name="areJobsAsked">Whether the user has asked about some jobs, and so needs no hint to do so.</param>
    public static void Write(TextWriter output, Schedule schedule, bool areJobsAsked)
    {
        var shop = schedule.Instance;
        var lateJobs = schedule.Sequence.Where(job => schedule.TardinessTicks(job) > 0).ToList();
        if (shop.HasDueDates)
        {
            output.WriteRow("Late", Phrases.Jobs(lateJobs.ConvertAll(DescribeTardiness)));
        }

        if (lateJobs.Count > 0)
        {
            var latest = schedule.Explain(lateJobs.MaxBy(schedule.TardinessTicks));
            output.WriteRow("Why", DescribeLargestUses(shop, latest, isOnlyOne: lateJobs.Count == 1));

            var hint = areJobsAsked ? "" : $"Add {WhyOption.Why.Name} JOB for more.";
            if ($"{DescribeLateInEveryOrder(shop, lateJobs)} {hint}".Trim() is not "" and var more)
            {
                output.WriteRow("", more);
            }
        }

        if (lateJobs.Count > 0 || areJobsAsked)
        {
            WriteBottleneck(output, schedule);
        }

        string DescribeTardiness(int job) => $"{shop.JobNames[job]} by {shop.Amount(schedule.TardinessTicks(job))}";
    }

    private static string DescribeLargestUses(Instance shop, JobExplanation explanation, bool isOnlyOne)
    {
        var job = shop.JobNames[explanation.Job] + (isOnlyOne ? "" : " (latest)");
        var uses = Enum.GetValues<TimeUse>().Where(use => explanation.TicksOf(use) > 0);
        var largest = uses.OrderByDescending(explanation.TicksOf).Take(MostUses).Select(Describe).ToList();
        return largest.Count == 0 ? $"{job} is due before the start." : $"{job} spends {string.Join(", ", largest)}.";

        string Describe(TimeUse use) =>
            $"{shop.RoughDuration(explanation.TicksOf(use))} {HowSpent(shop, explanation, use)}";
    }

    private static string HowSpent(Instance shop, JobExplanation explanation, TimeUse use) =>
        use switch
        {
            TimeUse.Release => "before its release",
            TimeUse.BeforeNow => "waiting before now",
            TimeUse.Work => "in work",
            TimeUse.Setup => "waiting for setups",
            TimeUse.Waiting => $"behind {DescribeJobsAhead(shop, explanation)}",
            TimeUse.Closed => "in closed hours",
            TimeUse.Unbroken => "waiting for an unbroken stretch",
            _ => "in transport",
        };

    private static string DescribeJobsAhead(Instance shop, JobExplanation explanation)
    {
        var longest = explanation.FindJobsAhead().Take(2).ToList();
        var first = ExplanationText.Describe(shop, longest[0]);
        return longest.Count == 1 ? first : $"jobs such as {first}";
    }

    private static string DescribeLateInEveryOrder(Instance shop, List<int> lateJobs)
    {
        var lateEvenAlone = lateJobs.Where(job => shop.EarliestEndTick(job) > shop.DueTick(job));
        var names = lateEvenAlone.Select(job => shop.JobNames[job]).ToList();
        var list = Phrases.ShortList(names, MostJobsLateInEveryOrder);
        var count = names.Count > MostJobsLateInEveryOrder ? $" ({names.Count} jobs)" : "";
        return names.Count == 0 ? "" : $"Late in every order: {list}{count}.";
    }

    private static void WriteBottleneck(TextWriter output, Schedule schedule)
    {
        if (schedule.FindBottleneck() is not { } bottleneck)
        {
            return;
        }

        // It is rounded down, so that 100% means a machine with no time to spare.
        var shop = schedule.Instance;
        var percent = (Int128)bottleneck.BusyTicks * 100 / bottleneck.OpenTicks;
        var fromNow = shop.NowTick is null ? "" : " from now on";
        var machine = shop.MachineNames[bottleneck.Machine];
        output.WriteRow("Bottleneck", $"{machine}, busy for {percent}% of its open time{fromNow}");
    }
}

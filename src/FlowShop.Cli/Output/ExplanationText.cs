namespace FlowShop.Cli;

/// <summary>Writes all that is known of why one job ends when it does, as labelled rows.</summary>
internal static class ExplanationText
{
    private const int MostJobsAhead = 10;
    private const int MostStepsOfPath = 12;

    public static void Write(TextWriter output, Schedule schedule, int job)
    {
        var shop = schedule.Instance;
        var explanation = schedule.Explain(job);
        output.WriteRow("Job", shop.JobNames[job]);
        WriteEndAndDueDate(output, shop, explanation);

        var amountWidth = Enum.GetValues<TimeUse>().Max(use => shop.Duration(explanation.TicksOf(use)).Length);
        amountWidth = Math.Max(amountWidth, shop.Duration(explanation.EndTick).Length);
        foreach (var use in Enum.GetValues<TimeUse>().Where(use => explanation.TicksOf(use) > 0))
        {
            WriteAmount(LabelOf(use), explanation.TicksOf(use), DescribeMachines(shop, explanation, use));
        }

        WriteAmount("In all", explanation.EndTick, $"from {shop.Moment(0)}");
        WriteJobsAhead(output, shop, explanation);
        WriteCriticalPath(output, shop, schedule.FindCriticalPathTo(job));

        void WriteAmount(string label, long ticks, string detail) =>
            output.WriteRow(label, $"{shop.Duration(ticks).PadLeft(amountWidth)}  {detail}");
    }

    /// <summary>For example "SO-1041 on Paint".</summary>
    public static string Describe(Instance shop, JobAhead ahead) =>
        $"{(ahead.Job is { } job ? shop.JobNames[job] : "frozen jobs")} on {shop.MachineNames[ahead.Machine]}";

    private static void WriteEndAndDueDate(TextWriter output, Instance shop, JobExplanation explanation)
    {
        var end = shop.Moment(explanation.EndTick);
        if (shop.DueTick(explanation.Job) is not { } due)
        {
            output.WriteRow("Ends", $"{end}; it has no due date");
            return;
        }

        var tardiness = explanation.EndTick - due;
        var verdict = tardiness > 0 ? $"{shop.Duration(tardiness)} late" : "on time";
        output.WriteRow("Ends", $"{end}, {verdict}; it is due at {shop.DueDate(due)}");
        if (tardiness > 0)
        {
            var earliest = shop.Moment(shop.EarliestEndTick(explanation.Job));
            output.WriteRow("At best", $"{earliest}, with the machines to itself: {OutlookOf(shop, explanation)}");
        }
    }

    private static string OutlookOf(Instance shop, JobExplanation explanation)
    {
        if (explanation.IsLateInEveryOrder)
        {
            return "no order has it on time";
        }

        var hasBegun = shop.PastOf(explanation.Job, machine: 0) is not null;
        return hasBegun ? "but it has begun, and so keeps its place" : "another order may have it on time";
    }

    private static string LabelOf(TimeUse use) =>
        use switch
        {
            TimeUse.BeforeNow => "Before now",
            TimeUse.Setup => "Setups",
            _ => use.ToString(),
        };

    private static string DescribeMachines(Instance shop, JobExplanation explanation, TimeUse use)
    {
        if (use == TimeUse.Release)
        {
            return $"until {shop.Moment(explanation.TicksOf(use))}";
        }

        var preposition = use switch
        {
            TimeUse.Work or TimeUse.Setup or TimeUse.Closed => "on",
            TimeUse.Transport => "to",
            _ => "for",
        };
        var parts = explanation.Parts.Where(part => part.Use == use);
        return Phrases.ShortList([.. parts.Select(DescribePart)]);

        string DescribePart(TimePart part) =>
            $"{shop.Amount(part.Ticks)} {preposition} {shop.MachineNames[part.Machine!.Value]}";
    }

    private static void WriteJobsAhead(TextWriter output, Instance shop, JobExplanation explanation)
    {
        var jobsAhead = explanation.FindJobsAhead().ToList();
        foreach (var (index, ahead) in jobsAhead.Take(MostJobsAhead).Index())
        {
            output.WriteRow(index == 0 ? "Behind" : "", $"{Describe(shop, ahead)} for {shop.Duration(ahead.Ticks)}");
        }

        if (jobsAhead.Count > MostJobsAhead)
        {
            var waits = Phrases.Count(jobsAhead.Count - MostJobsAhead, "more wait");
            var time = shop.Duration(jobsAhead.Skip(MostJobsAhead).Sum(ahead => ahead.Ticks));
            output.WriteRow("", $"and {waits} of {time} in all, which {CommonOptions.Json.Name} lists");
        }
    }

    private static void WriteCriticalPath(TextWriter output, Instance shop, IReadOnlyList<Operation> path)
    {
        // A step is a run of operations on one machine.
        var steps = new List<List<Operation>>();
        foreach (var operation in path)
        {
            if (steps.Count == 0 || steps[^1][0].Machine != operation.Machine)
            {
                steps.Add([]);
            }

            steps[^1].Add(operation);
        }

        var label = "Path";
        if (steps.Count > MostStepsOfPath)
        {
            var earlier = Phrases.Count(steps.Count - MostStepsOfPath, "earlier step");
            output.WriteRow(label, $"{earlier}, which {CommonOptions.Json.Name} lists");
            label = "";
        }

        foreach (var (index, step) in steps.TakeLast(MostStepsOfPath).Index())
        {
            output.WriteRow(index == 0 ? label : "", DescribeStep(shop, step));
        }
    }

    private static string DescribeStep(Instance shop, List<Operation> step)
    {
        var jobs = step.ConvertAll(operation => shop.JobNames[operation.Job]);
        var list = jobs.Count <= 3 ? string.Join(", ", jobs) : $"{jobs.Count} jobs, from {jobs[0]} to {jobs[^1]}";
        return $"{shop.MachineNames[step[0].Machine]}: {list}";
    }
}

namespace FlowShop.Hosting;

/// <summary>Warns of a report of progress that is possible, but may not be the whole past.</summary>
internal sealed class ProgressCheck(Instance today, ReplanFindings findings)
{
    /// <summary>A report of only the last day would have all earlier work done again.</summary>
    public void WarnOfForgottenWork(EarlierPlan plan, List<BegunOperation> reported, decimal now)
    {
        var earlier = plan.Shop;
        var reached = reported.ToLookup(begun => begun.Operation.Job, begun => begun.Operation.Machine);
        var forgotten = new List<string>();
        foreach (var (job, name) in earlier.JobNames.Index().Where(job => today.IndexOfJob(job.Item) >= 0))
        {
            var missing = Enumerable
                .Range(0, earlier.BegunMachineCount(job))
                .Where(machine => WasDone(job, machine) && plan.MachineToday(machine) >= 0)
                .Where(machine => !reached[today.IndexOfJob(name)].Contains(plan.MachineToday(machine)));
            forgotten.AddRange(missing.Select(machine => $"'{name}' on '{earlier.MachineNames[machine]}'"));
        }

        if (forgotten.Count > 0)
        {
            findings.Report(
                InputDiagnostics.RulesDiffer,
                $"The progress lacks {ReplanFindings.List(forgotten)}, which was done when the plan was made. "
                    + "That work is planned again. List every operation that has begun, or remove finished jobs."
            );
        }

        bool WasDone(int job, int machine) =>
            earlier.PastOf(job, machine) is { Length: > 0 } past
            && past.End <= earlier.NowTick
            && plan.TimeToday(past.End) <= now;
    }

    /// <summary>The family of a job that has left the input is not known, so neither is the setup after it.</summary>
    public void WarnOfUnknownSetups(IReadOnlyList<ProgressRow> rows)
    {
        var lastJobs = rows.GroupBy(row => row.Machine, StringComparer.OrdinalIgnoreCase)
            .Select(ofMachine => ofMachine.MaxBy(row => row.Start)!.Job);
        var gone = lastJobs.Except(today.JobNames, StringComparer.OrdinalIgnoreCase).Select(job => $"'{job}'").ToList();
        if (gone.Count > 0 && today.Rules.HasFlag(ShopRules.Setups))
        {
            findings.Report(
                InputDiagnostics.RulesDiffer,
                $"The input lacks {ReplanFindings.List(gone)}, which by the progress a machine is set up for. "
                    + "The next setup there may be wrong. Keep such jobs in the input."
            );
        }
    }
}

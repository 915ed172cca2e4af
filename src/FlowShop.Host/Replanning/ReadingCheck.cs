namespace FlowShop.Hosting;

/// <summary>Warns if today's input seems to have been read in another way than that of a saved plan.</summary>
/// <remarks>
/// A change to a few jobs is what replanning is for. But if all of them have lost their weights, or all their times
/// have changed, a setting is more likely to be missing.
/// </remarks>
internal sealed class ReadingCheck(EarlierPlan plan, Instance today, ReplanFindings findings)
{
    /// <summary>That so many jobs have all changed is no chance.</summary>
    private const int LeastJobs = 3;

    /// <summary>A time that has changed by less than this share of it has only been converted or cut.</summary>
    /// <remarks>For a date it is a share of the shop's unit.</remarks>
    private const decimal Noise = 0.001m;

    private readonly Instance _earlier = plan.Shop;

    /// <summary>The numbers of each job that both shops have.</summary>
    private readonly List<(int Earlier, int Today)> _jobs =
    [
        .. plan.Shop.JobNames.Select((name, job) => (job, today.IndexOfJob(name))).Where(job => job.Item2 >= 0),
    ];

    public void Run()
    {
        if (!_earlier.MachineNames.SequenceEqual(today.MachineNames))
        {
            var machines = ReplanFindings.List([.. _earlier.MachineNames.Select(name => $"'{name}'")]);
            Warn($"other machines: {machines}", RequestSetting.MachineColumns);
        }
        else if (_jobs.Count >= LeastJobs && _jobs.TrueForAll(HasOtherLength))
        {
            Warn("other times for every job", RequestSetting.TimeBasis);
        }

        var weighted = _jobs.FindAll(job => WeightOf(_earlier, job.Earlier) != 1);
        if (weighted.Count > 0 && _jobs.TrueForAll(job => WeightOf(today, job.Today) == 1))
        {
            Warn("weights, and here every job weighs 1", RequestSetting.WeightColumn);
        }
        else if (HaveMostWeightsChanged())
        {
            Warn("other weights for most jobs", RequestSetting.WeightColumn);
        }

        if (!today.HasDueDates && _jobs.Exists(job => _earlier.DueTick(job.Earlier) is not null))
        {
            Warn("due dates, and here there are none", RequestSetting.DueColumn);
        }

        CompareDates("due dates", RequestSetting.DueColumn, (shop, job) => shop.DueTick(job));
        CompareDates("deadlines", RequestSetting.DeadlineColumn, (shop, job) => shop.DeadlineTick(job));
        CompareDates("releases", RequestSetting.ReleaseColumn, (shop, job) =>
            shop.ReleaseTick(job) is > 0 and var tick ? tick : null
        );
    }

    private static decimal WeightOf(Instance shop, int job) => shop.ToWeight(shop.Weights[job]);

    private void CompareDates(string noun, RequestSetting setting, Func<Instance, int, long?> dateOf)
    {
        var dates = _jobs
            .Select(job => (Earlier: dateOf(_earlier, job.Earlier), Today: dateOf(today, job.Today)))
            .Where(date => date is { Earlier: not null, Today: not null })
            .ToList();
        if (dates.Count >= LeastJobs && dates.TrueForAll(date => IsOtherDate(date.Earlier!.Value, date.Today!.Value)))
        {
            Warn($"other {noun} for every job", setting);
        }
    }

    /// <summary>With another start, a date keeps its moment, and a plain number its distance from the start.</summary>
    private bool IsOtherDate(long earlierTick, long tick) =>
        Math.Abs(plan.TimeToday(earlierTick) - today.ToTime(tick)) > Noise
        && Math.Abs(plan.LengthToday(earlierTick) - today.ToTime(tick)) > Noise;

    private bool HaveMostWeightsChanged()
    {
        var changed = _jobs.Count(job => WeightOf(_earlier, job.Earlier) != WeightOf(today, job.Today));
        return changed >= LeastJobs && 2 * changed > _jobs.Count;
    }

    private bool HasOtherLength((int Earlier, int Today) job)
    {
        var length = today.ToTime(today.JobLengths[job.Today]);
        var hasNotBegun = _earlier.BegunMachineCount(job.Earlier) == 0;
        return hasNotBegun && Math.Abs(plan.LengthToday(_earlier.JobLengths[job.Earlier]) - length) > Noise * length;
    }

    private void Warn(string what, RequestSetting setting) =>
        findings.Report(
            InputDiagnostics.RulesDiffer,
            $"The plan was made with {what}. If the input is to be read as it was then, "
                + $"give {findings.NameOf(setting)} or the like again, or keep all with "
                + $"{findings.NameOf(RequestSetting.ReadingFile)}."
        );
}

namespace FlowShop;

// Starting from a shop that is already built. WholeShopTests fails if a rule is not copied here.
public sealed partial class InstanceBuilder
{
    /// <summary>Starts from all that a shop has, to change it or to add jobs.</summary>
    /// <exception cref="ArgumentException">The shop has frozen jobs.</exception>
    public static InstanceBuilder From(Instance shop)
    {
        ArgumentNullException.ThrowIfNull(shop);
        if (shop.Rules.HasFlag(ShopRules.FrozenJobs))
        {
            throw new ArgumentException(
                "A shop with frozen jobs cannot be built again. Start from the whole shop.",
                nameof(shop)
            );
        }

        var builder = new InstanceBuilder(shop.MachineNames)
        {
            Name = shop.Name,
            Rules = shop.Rules,
            Clock = shop.Clock,
            HasCutTimes = shop.HasCutTimes,

            // A job that is added later has no place in the shop's input.
            Locator = (job, machine) => job >= shop.JobCount ? null : shop.Locate(job, machine),
        };
        builder.CopyJobs(shop);
        builder.CopyConstraints(shop);
        builder.CopyCalendar(shop);
        builder.CopyProgress(shop);
        if (shop.Rules.HasFlag(ShopRules.Setups))
        {
            builder.CopySetups(shop);
        }

        return builder;
    }

    private void CopyJobs(Instance shop)
    {
        var families = shop.FamilyNames;
        for (var job = 0; job < shop.JobCount; job++)
        {
            var times = Array.ConvertAll(shop.TimesOf(job).ToArray(), shop.ToTime);
            AddJob(shop.JobNames[job], times, shop.ToWeight(shop.Weights[job]));
            SetDue(job, shop.DueTick(job) is { } due ? shop.ToTime(due) : null);
            SetFamily(job, families.Count == 0 ? null : families[shop.FamilyOf(job)]);
            if (shop.Rules.HasFlag(ShopRules.Releases))
            {
                SetRelease(job, shop.ToTime(shop.ReleaseTick(job)));
            }

            foreach (var name in shop.AttributeNames)
            {
                SetAttribute(job, name, shop.Attribute(job, name));
            }
        }
    }

    private void CopyConstraints(Instance shop)
    {
        SetFirstJob(shop.FirstJob);
        SetLastJob(shop.LastJob);
        for (var job = 0; job < shop.JobCount; job++)
        {
            SetDeadline(job, shop.DeadlineTick(job) is { } deadline ? shop.ToTime(deadline) : null);
            foreach (var predecessor in shop.PredecessorsOf(job))
            {
                AddPrecedence(predecessor, job);
            }
        }
    }

    private void CopyCalendar(Instance shop)
    {
        _calendarRows.AddRange(shop.CalendarRows);
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            SetUnbroken(machine, shop.IsUnbroken(machine));
            SetTransport(machine, shop.ToTime(shop.TransportTicks[machine]));
            foreach (var closed in shop.ClosedTimesOf(machine))
            {
                AddClosedTime(machine, shop.ToTime(closed.Start), shop.ToTime(closed.End));
            }
        }
    }

    private void CopyProgress(Instance shop)
    {
        if (shop.NowTick is not { } now)
        {
            return;
        }

        SetNow(shop.ToTime(now));
        for (var job = 0; job < shop.JobCount; job++)
        {
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                if (shop.PastOf(job, machine) is { } past)
                {
                    SetProgress(job, machine, shop.ToTime(past.Start), shop.ToTime(past.End));
                }
                else if (shop.SetupTicksDone(job, machine) is > 0 and var done)
                {
                    SetSetupDone(job, machine, shop.ToTime(done));
                }
            }
        }
    }

    private void CopySetups(Instance shop)
    {
        // All jobs of a family have the same setups, so one of each stands for it.
        var families = shop.FamilyNames;
        var oneJobOfEachFamily = Enumerable.Range(0, shop.JobCount).DistinctBy(shop.FamilyOf).ToList();
        foreach (var before in oneJobOfEachFamily.Prepend(-1))
        {
            var from = before < 0 ? null : families[shop.FamilyOf(before)];
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                foreach (var after in oneJobOfEachFamily)
                {
                    var ticks = shop.SetupTicksBetween(before, after)[machine];
                    AddSetup(from, families[shop.FamilyOf(after)], shop.ToTime(ticks), machine);
                }
            }
        }
    }
}

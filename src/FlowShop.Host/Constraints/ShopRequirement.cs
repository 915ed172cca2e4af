using static System.FormattableString;

namespace FlowShop.Hosting;

/// <summary>One requirement among a shop's own constraints, in the jobs' numbers.</summary>
/// <remarks>It checks a schedule by its timetable and positions, and so shares no code with a search's costs.</remarks>
/// <param name="Constraint">One of the <see cref="BuiltInConstraints"/>.</param>
/// <param name="Job">The job that has the deadline, comes after another, or is first or last.</param>
/// <param name="Predecessor">For precedence, the job that it comes after.</param>
internal sealed record ShopRequirement(string Constraint, int Job, int? Predecessor = null)
{
    public static IEnumerable<ShopRequirement> AllOf(Instance shop)
    {
        if (shop.FirstJob is { } first)
        {
            yield return new(BuiltInConstraints.First, first);
        }

        if (shop.LastJob is { } last)
        {
            yield return new(BuiltInConstraints.Last, last);
        }

        for (var job = 0; job < shop.JobCount; job++)
        {
            foreach (var predecessor in shop.Constraints.Predecessors?[job] ?? [])
            {
                yield return new(BuiltInConstraints.Precedence, job, predecessor);
            }

            if (shop.DeadlineTick(job) is not null)
            {
                yield return new(BuiltInConstraints.Deadline, job);
            }
        }
    }

    /// <summary>A shop with only some of its requirements.</summary>
    public static Instance KeepOnly(Instance shop, IEnumerable<ShopRequirement> kept)
    {
        var byConstraint = kept.ToLookup(requirement => requirement.Constraint);
        var deadlines = new long?[shop.JobCount];
        foreach (var requirement in byConstraint[BuiltInConstraints.Deadline])
        {
            deadlines[requirement.Job] = shop.DeadlineTick(requirement.Job);
        }

        var predecessors = byConstraint[BuiltInConstraints.Precedence]
            .ToLookup(pair => pair.Job, pair => pair.Predecessor!.Value);
        var tables = new ConstraintTables
        {
            Deadlines = deadlines,
            Predecessors = [.. Enumerable.Range(0, shop.JobCount).Select(job => predecessors[job].ToArray())],
            First = byConstraint[BuiltInConstraints.First].FirstOrDefault()?.Job,
            Last = byConstraint[BuiltInConstraints.Last].FirstOrDefault()?.Job,
        };
        return shop.WithConstraints(tables);
    }

    public Requirement Describe(Instance shop) => new(Constraint, JobNamesIn(shop), $"{Demand(shop)}.");

    /// <summary>Null if a schedule keeps it.</summary>
    /// <param name="schedule">The schedule.</param>
    /// <param name="positions">Each job's position in it.</param>
    public Violation? FindViolation(Schedule schedule, int[] positions)
    {
        var shop = schedule.Instance;
        if (Constraint == BuiltInConstraints.Deadline)
        {
            var end = schedule.EndTick(Job, shop.MachineCount - 1);
            var delay = shop.ToTime(end - shop.DeadlineTick(Job)!.Value);
            return delay > 0 ? Broken(delay, $"ends at {Moment(shop, end)}") : null;
        }

        var placesOff = Constraint switch
        {
            BuiltInConstraints.First => positions[Job],
            BuiltInConstraints.Last => shop.JobCount - 1 - positions[Job],
            _ => positions[Predecessor!.Value] - positions[Job],
        };
        var finding = Predecessor is null ? Invariant($"is in place {positions[Job] + 1}") : "comes before it";
        return placesOff > 0 ? Broken(placesOff, finding) : null;

        Violation Broken(decimal excess, string fact) =>
            new(Constraint, JobNamesIn(shop), excess, $"{Demand(shop)}, but {fact}.");
    }

    private static string Moment(Instance shop, long tick) =>
        shop.Clock?.Format(shop.ToTime(tick)) ?? Invariant($"{shop.ToTime(tick)}");

    private static string Deadline(Instance shop, long tick) =>
        shop.Clock?.FormatDueDate(shop.ToTime(tick)) ?? Moment(shop, tick);

    private string[] JobNamesIn(Instance shop) =>
        Predecessor is { } other ? [shop.JobNames[Job], shop.JobNames[other]] : [shop.JobNames[Job]];

    private string Demand(Instance shop)
    {
        var demand = Constraint switch
        {
            BuiltInConstraints.First => "come first",
            BuiltInConstraints.Last => "come last",
            BuiltInConstraints.Deadline => $"end by {Deadline(shop, shop.DeadlineTick(Job)!.Value)}",
            _ => $"come after '{shop.JobNames[Predecessor!.Value]}'",
        };
        return $"'{shop.JobNames[Job]}' must {demand}";
    }
}

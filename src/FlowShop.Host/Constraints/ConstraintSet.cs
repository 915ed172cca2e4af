namespace FlowShop.Hosting;

/// <summary>A shop's own constraints, and some plugins that are prepared for it. Immutable.</summary>
/// <param name="shop">The user's whole shop, perhaps with only some of its requirements.</param>
/// <param name="plugins">The constraint plugins.</param>
internal sealed class ConstraintSet(Instance shop, IReadOnlyList<PluginConstraint> plugins)
{
    public Instance Shop => shop;

    /// <summary>Each plugin is one requirement. They come after the shop's own.</summary>
    public int RequirementCount => OwnRequirements.Count + plugins.Count;

    public bool IsEmpty => !shop.HasConstraints && plugins.Count == 0;

    public IReadOnlyList<string> Ids => [.. BuiltInConstraints.Of(shop), .. plugins.Select(plugin => plugin.Id)];

    /// <summary>As a goal takes them.</summary>
    /// <exception cref="InputException">The deadlines' numbers pass the limit.</exception>
    public IReadOnlyList<Measure> Measures => field ??= [.. BuiltInMeasures(), .. plugins];

    private List<ShopRequirement> OwnRequirements => field ??= [.. ShopRequirement.AllOf(shop)];

    public List<Requirement> Describe() =>
        [.. OwnRequirements.Select(own => own.Describe(shop)), .. plugins.Select(plugin => plugin.Requirement)];

    /// <summary>The set without some neighbouring requirements.</summary>
    public ConstraintSet Without(int start, int count)
    {
        var own = OwnRequirements.Where((_, index) => IsKept(index));
        var keptPlugins = plugins.Where((_, index) => IsKept(OwnRequirements.Count + index));
        return new ConstraintSet(ShopRequirement.KeepOnly(shop, own), [.. keptPlugins]);

        bool IsKept(int index) => index < start || index >= start + count;
    }

    /// <summary>Checks a schedule of the whole shop against every constraint.</summary>
    public List<Violation> FindViolations(Schedule schedule)
    {
        if (IsEmpty)
        {
            return [];
        }

        var positions = new int[shop.JobCount];
        foreach (var (position, job) in schedule.Sequence.Index())
        {
            positions[job] = position;
        }

        var own = OwnRequirements.Select(requirement => requirement.FindViolation(schedule, positions));
        return [.. own.OfType<Violation>(), .. plugins.SelectMany(plugin => FindViolations(schedule, plugin))];
    }

    private List<Violation> FindViolations(Schedule schedule, PluginConstraint plugin)
    {
        var order = new GoalOrder(GoalView.OfWholeShop(new Goal(shop, WeightedSum.Nothing, limits: [], [plugin])));
        var starts = new long[plugin.UsesOperations ? shop.MachineCount : 0];
        var violations = new List<Violation>();
        foreach (var (position, job) in schedule.Sequence.Index())
        {
            for (var machine = 0; machine < starts.Length; machine++)
            {
                starts[machine] = schedule.StartTick(job, machine);
            }

            order.Put(position, job);
            var end = schedule.EndTick(job, shop.MachineCount - 1);
            if (plugin.ViolationAt(order.Show(job, position, end, starts)) is { } violation)
            {
                violations.Add(violation);
            }
        }

        return violations;
    }

    private IEnumerable<Measure> BuiltInMeasures()
    {
        if (shop.Constraints.LimitsOrder)
        {
            yield return new PrecedenceMeasure(shop);
        }

        if (shop.HasDeadlines)
        {
            yield return new DeadlineMeasure(shop);
        }
    }
}

namespace FlowShop.Hosting;

// The part of the engine that takes up a saved plan again.
public sealed partial class FlowShopEngine
{
    /// <summary>
    /// A request that also has what a plan was made with: its objectives, constraints and their options.
    /// </summary>
    /// <remarks>
    /// What the request sets itself stays. Another <see cref="SolveRequest.Minimize"/> drops the plan's ties too. The
    /// request's constraints are added to the plan's. It sets no order to start from, but once there is one, a job
    /// moves only for a gain.
    /// </remarks>
    /// <exception cref="InputException">A plugin that the request takes over is not loaded.</exception>
    public SolveRequest RequestFor(SavedPlan plan, SolveRequest? request = null)
    {
        ArgumentNullException.ThrowIfNull(plan);
        var withGoal = WithGoalOf(plan, request ?? new SolveRequest());
        new MissingPlugins(plan, _configuration.Catalog).RequireNoneIn(withGoal);
        return withGoal with { LeastGain = withGoal.LeastGain ?? 0 };
    }

    /// <summary>
    /// Today's shop with what a saved plan had beside its jobs, and with all that has been done by now.
    /// </summary>
    /// <remarks>
    /// It gains what <see cref="SavedPlan.ApplyRules"/> gives, and the plan's calendar and transport times if it has
    /// none. It has a warning if it seems to have been read in another way than the plan's shop was.
    /// </remarks>
    /// <exception cref="InputException">
    /// The progress is impossible, or the plan does not tell what was done.
    /// </exception>
    public Instance ShopToReplan(Instance today, ReplanOptions options)
    {
        ArgumentNullException.ThrowIfNull(today);
        ArgumentNullException.ThrowIfNull(options);
        var shop = new Replanner(today, options, ReadShopOf(options.Plan)).Run();

        // The bag gives a warning its configured severity, and may drop it.
        var added = new DiagnosticBag(_configuration.Settings.Severities);
        added.AddRange(shop.Diagnostics.Skip(today.Diagnostics.Count));

        // What was said of the input's calendar alone need not be true once it has the plan's too.
        var source = today.Locate().File;
        var before = CalendarRemarks.On(today, source);
        var after = CalendarRemarks.On(shop, source);
        added.AddRange(after.Except(before));
        var untrue = before.Except(after).Select(remark => remark.Message).ToList();
        var ofInput = today.Diagnostics.Where(diagnostic => !untrue.Contains(diagnostic.Message));
        return shop.WithSource(source, [.. ofInput, .. added.ToList()], today.SettingNames);
    }

    /// <summary>Evaluates a saved plan on a shop, for the plan's objective and under its constraints.</summary>
    /// <remarks>
    /// The result has a warning if its value is not the saved one, or if a plugin that it needs is missing.
    /// </remarks>
    public SolveResult EvaluatePlan(
        Instance instance,
        SavedPlan plan,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        var planned = Schedule.FromNames(instance, plan.Sequence);
        var schedule = new Schedule(instance, PastOrder.Of(instance, [.. planned.Sequence]));
        var missing = new MissingPlugins(plan, _configuration.Catalog);
        var ofPlan = missing.LeaveOutOf(WithGoalOf(plan, request ?? new SolveRequest()));
        var result = Evaluate(schedule, ofPlan, missing.KeepSavedVerdicts, cancellationToken);

        // The bag gives a warning its configured severity, and may drop it.
        var warnings = new DiagnosticBag(_configuration.Settings.Severities);
        warnings.AddRange(missing.Warnings());
        if (plan.HasObjective(result.ObjectiveId) && result.Value != plan.Value)
        {
            warnings.Add(plan.WarnOfOtherValue(result.Value));
        }

        return result with
        {
            Diagnostics = [.. warnings.ToList(), .. result.Diagnostics],
        };
    }

    /// <summary>Null if the plan has no shop that can be read. Its order is of use even so.</summary>
    private Instance? ReadShopOf(SavedPlan? plan)
    {
        if (plan?.ShopJson is not { } json)
        {
            return null;
        }

        try
        {
            using var content = new MemoryStream(json);
            var unlimited = new ReadOptions { MaxOperations = long.MaxValue, MaxBytes = int.MaxValue };
            return ReadStream(content, plan.Path, unlimited);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private SolveRequest WithGoalOf(SavedPlan plan, SolveRequest request)
    {
        var keepsObjective = request.Minimize is null || plan.HasObjective(request.Minimize);
        var withGoal = request with
        {
            Minimize = request.Minimize ?? plan.ObjectiveId,
            Then = keepsObjective && request.Then.Count == 0 ? plan.Then : request.Then,
            Constraints = [.. plan.PluginConstraints.Union(request.Constraints)],
        };
        return withGoal with { Options = WithSavedOptions(plan, withGoal) };
    }

    /// <summary>The request's options, and the saved ones that a plugin of its goal still has.</summary>
    private Dictionary<string, string> WithSavedOptions(SavedPlan plan, SolveRequest request)
    {
        var objectiveIds = request.Then.Prepend(request.Minimize!).SelectMany(ObjectiveText.IdsIn).ToList();
        var inUse = Plugins.Where(plugin =>
            (plugin.Role == PluginRole.Objective && objectiveIds.Contains(plugin.Id))
            || (plugin.Role == PluginRole.Constraint && request.Constraints.Contains(plugin.Id))
        );

        var options = new Dictionary<string, string>(request.Options, StringComparer.OrdinalIgnoreCase);
        foreach (var plugin in inUse)
        {
            var saved = plan.Plugins.FirstOrDefault(use => use.Role == plugin.Role && use.Id == plugin.Id);
            foreach (var option in plugin.Options)
            {
                if (saved?.Options.GetValueOrDefault(option.Name) is string value)
                {
                    options.TryAdd($"{plugin.Id}.{option.Name}", value);
                }
            }
        }

        return options;
    }
}

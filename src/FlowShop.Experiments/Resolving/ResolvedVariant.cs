using System.Collections.Concurrent;
using System.Globalization;

namespace FlowShop.Experiments;

/// <summary>A single variant, resolved against an engine's plugins and configuration. Thread-safe.</summary>
internal sealed class ResolvedVariant
{
    private static readonly string SolverRole = Identifier.Of(PluginRole.Solver);

    /// <summary>Every plugin that a run could call, with the variant's own solver first.</summary>
    private readonly List<PluginStamp> _reachablePlugins;

    private readonly FlowShopEngine _engine;
    private readonly bool _hasChosenPieces;

    /// <summary>The objectives and the constraint plugins, as a provenance has them.</summary>
    private readonly string _goal;
    private readonly ConcurrentDictionary<string, Provenance> _provenanceByCalledPlugins = new();

    /// <exception cref="InputException">The engine refuses the request.</exception>
    public ResolvedVariant(string name, SolveRequest request, FlowShopEngine engine, BuildStamps builds)
    {
        var check = engine.Check(request);
        _engine = engine;
        Name = name;
        Request = request;
        UnusedChoices = check.Diagnostics;
        Objective = check.Objective;
        ObjectiveIds = check.ObjectiveIds;
        var constraints = check.ConstraintIds.Order(StringComparer.Ordinal);
        _goal = string.Join(" under ", constraints.Prepend(string.Join(" then ", ObjectiveIds)));
        _hasChosenPieces = check.HasChosenPieces;
        _reachablePlugins = [.. check.Plugins.Select(plugin => StampOf(plugin, engine, builds))];
    }

    public string Name { get; }

    public SolveRequest Request { get; }

    /// <summary>The program that runs in the place of a solver, if any.</summary>
    public OtherProgram? Program { get; init; }

    /// <summary>Variants with the same key run the same code, so that one warms a worker up for all.</summary>
    public string WarmUpKey
    {
        get => field ?? Name;
        init;
    }

    /// <inheritdoc cref="RequestCheck.Objective"/>
    public Objective Objective { get; }

    /// <inheritdoc cref="RequestCheck.ObjectiveIds"/>
    public IReadOnlyList<string> ObjectiveIds { get; }

    /// <summary>The host's warning for each chosen part or option that the variant's solver cannot call.</summary>
    public IReadOnlyList<Diagnostic> UnusedChoices { get; }

    /// <summary>The objective's value for a schedule, as the host works it out.</summary>
    public decimal ValueOf(Schedule schedule) =>
        Objective == Goal.OpenObjective ? _engine.Evaluate(schedule, Request).Value : schedule.Value(Objective);

    /// <summary>Puts the variant's name to the host's warning of a choice that is never called.</summary>
    public Diagnostic NeverCalledWarning(string hostMessage) =>
        new(HostDiagnostics.NeverCalled, $"The variant '{Name}' does not test what it chose. {hostMessage}");

    /// <summary>
    /// What a run depends on if it called these plugins. A change to any other plugin leaves that run valid.
    /// </summary>
    /// <param name="calledPlugins">
    /// The <see cref="PluginStamp.Key"/> of each. Null if they are not known, as after a crash: then all count.
    /// </param>
    public Provenance ProvenanceOf(IReadOnlyCollection<string>? calledPlugins)
    {
        var cacheKey = calledPlugins is null ? "*" : string.Join(' ', calledPlugins);
        return _provenanceByCalledPlugins.GetOrAdd(cacheKey, _ =>
            Provenance.Of(_goal, PluginsThatCount(calledPlugins), _hasChosenPieces)
        );
    }

    private static PluginStamp StampOf(PluginUse plugin, FlowShopEngine engine, BuildStamps builds)
    {
        var assemblyPath = engine.Plugins.First(info => info.Role == plugin.Role && info.Id == plugin.Id).Source;

        // Sorted, because the options go into the provenance's id.
        var options = plugin
            .Options.OrderBy(option => option.Key, StringComparer.Ordinal)
            .ToDictionary(
                option => option.Key,
                option => Convert.ToString(option.Value, CultureInfo.InvariantCulture)!
            );

        return new PluginStamp(Identifier.Of(plugin.Role), plugin.Id, plugin.Version, builds.Of(assemblyPath), options);
    }

    private static bool IsPartOfGoal(PluginStamp plugin) =>
        Identifier.Parse<PluginRole>(plugin.Role) is PluginRole.Objective or PluginRole.Constraint;

    private static bool CountsAsCalled(PluginStamp plugin, IReadOnlyCollection<string> calledPlugins)
    {
        if (plugin.Role == SolverRole)
        {
            return calledPlugins.Contains(plugin.Key);
        }

        // Only solvers are called by their id. A call for any other role gets whatever the request chose, or every
        // bound. So a run that called one plugin of such a role depends on the whole role.
        return calledPlugins.Any(key => key.StartsWith($"{plugin.Role}:", StringComparison.Ordinal));
    }

    private List<PluginStamp> PluginsThatCount(IReadOnlyCollection<string>? calledPlugins)
    {
        if (Program is not null)
        {
            return [Program.Stamp, .. _reachablePlugins.Where(IsPartOfGoal)];
        }

        if (calledPlugins is null)
        {
            return _reachablePlugins;
        }

        var ownSolver = _reachablePlugins[0];
        var others = _reachablePlugins.Skip(1).Where(plugin => CountsAsCalled(plugin, calledPlugins));
        return [ownSolver, .. others];
    }
}

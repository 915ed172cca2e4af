using System.Reflection;
using FlowShop.Moves;

namespace FlowShop.Hosting;

/// <summary>What a discovered plugin declares. Reading it does not create the plugin.</summary>
public sealed class PluginInfo
{
    private readonly List<PluginOptionAttribute> _options;
    private readonly Dictionary<string, string> _optionGroups = [];

    internal PluginInfo(Type type, ExportPluginAttribute export)
    {
        Role = export.Role;
        Id = export.Id;
        Description = export.Description;
        Source = type.Assembly.Location;
        TypeName = type.FullName ?? type.Name;
        Version = VersionOf(type.Assembly);

        _options = [.. type.GetCustomAttributes<PluginOptionAttribute>()];
        var sharedOptions = type.GetCustomAttributes<SharedOptionsAttribute>().ToList();
        foreach (var shared in sharedOptions)
        {
            AddSharedOptions(shared);
        }

        SharedDeclarations = sharedOptions.ConvertAll(shared => shared.Declaration);
        Options = _options.AsReadOnly();
        OptionGroups = _optionGroups.AsReadOnly();

        switch (export)
        {
            case ExportSolverAttribute solver:
                Objectives = solver.Objectives ?? [];
                Rules = solver.Rules;
                Uses = solver.Uses ?? [];
                KeepsOwnRules = solver.KeepsOwnRules;
                AnyGoal = solver.AnyGoal;
                break;
            case ExportBoundAttribute bound:
                Objectives = bound.Objectives ?? [];
                Rules = bound.Rules;
                break;
            case ExportDestructionAttribute or ExportLocalSearchAttribute or ExportAcceptanceAttribute:
                // A piece takes every cost from a working order or from its context, so it needs to know no rule.
                Objectives = Enum.GetValues<Objective>();
                Rules = ShopRules.All;
                AnyGoal = true;
                break;
            case ExportObjectiveAttribute objective:
                Rules = ShopRules.All;
                NeverFalls = objective.NeverFalls || objective.IsRegularSum;
                IsRegularSum = objective.IsRegularSum;
                UsesOperations = objective.UsesOperations;
                break;
            case ExportConstraintAttribute constraint:
                Rules = ShopRules.All;
                UsesOperations = constraint.UsesOperations;
                break;
            case ExportAnalyzerAttribute analyzer:
                Rules = analyzer.Rules;
                AnyGoal = analyzer.AnyGoal;
                break;
            case ExportReaderAttribute reader:
                Scheme = reader.Scheme;
                ReadsSetups = typeof(ISetupsReader).IsAssignableFrom(type);
                ReadsCalendars = typeof(ICalendarReader).IsAssignableFrom(type);
                break;
            case ExportExporterAttribute exporter:
                Rules = exporter.Rules;
                AnyGoal = exporter.AnyGoal;
                Extension = exporter.Extension;
                break;
        }
    }

    /// <summary>Its role.</summary>
    public PluginRole Role { get; }

    /// <summary>Its id, unique within the role.</summary>
    public string Id { get; }

    /// <summary>One line on what it does.</summary>
    public string Description { get; }

    /// <summary>Its assembly's version.</summary>
    public string Version { get; }

    /// <summary>Its assembly's path.</summary>
    public string Source { get; }

    /// <summary>Its class.</summary>
    public string TypeName { get; }

    /// <summary>Its own options, and then those that it shares with other plugins.</summary>
    public IReadOnlyList<PluginOptionAttribute> Options { get; }

    /// <summary>
    /// The group of each shared option, by the option's name. <c>GROUP.OPTION</c> sets it for all the plugins of that
    /// group.
    /// </summary>
    public IReadOnlyDictionary<string, string> OptionGroups { get; }

    /// <summary>The objectives that it handles; none for a role that has no objective.</summary>
    public IReadOnlyList<Objective> Objectives { get; } = [];

    /// <summary>
    /// Whether it also handles constraints, and the objectives that are no members of the enumeration.
    /// </summary>
    public bool AnyGoal { get; }

    /// <summary>The shop rules that it handles.</summary>
    public ShopRules Rules { get; }

    /// <summary>The roles that it calls on.</summary>
    public IReadOnlyList<PluginRole> Uses { get; } = [];

    /// <summary>For an exporter, how the names of its files end.</summary>
    public string? Extension { get; }

    /// <summary>
    /// For a reader of names that are not files, what they begin with: the "taillard" of "taillard:21".
    /// </summary>
    internal string? Scheme { get; }

    /// <inheritdoc cref="ExportSolverAttribute.KeepsOwnRules"/>
    internal bool KeepsOwnRules { get; }

    /// <inheritdoc cref="ExportObjectiveAttribute.NeverFalls"/>
    internal bool NeverFalls { get; }

    /// <inheritdoc cref="ExportObjectiveAttribute.IsRegularSum"/>
    internal bool IsRegularSum { get; }

    /// <inheritdoc cref="ExportObjectiveAttribute.UsesOperations"/>
    internal bool UsesOperations { get; }

    /// <summary>The classes that declare its shared options.</summary>
    internal IReadOnlyList<Type> SharedDeclarations { get; }

    /// <summary>Whether it is a reader that can add a changeover table to a shop.</summary>
    internal bool ReadsSetups { get; }

    /// <summary>Whether it is a reader that also takes calendars and progress.</summary>
    internal bool ReadsCalendars { get; }

    /// <summary>What an option takes, in words such as "a whole number from 1 to 9".</summary>
    public static string DescribeValues(PluginOptionAttribute option)
    {
        ArgumentNullException.ThrowIfNull(option);
        return OptionValues.Describe(option);
    }

    /// <summary>For example <c>solver 'beam'</c>.</summary>
    public override string ToString() => $"{Identifier.Of(Role)} '{Id}'";

    /// <summary>Those of a shop's rules that the plugin does not declare.</summary>
    internal ShopRules UnhandledAmong(ShopRules rules) => rules & ~Rules;

    internal bool Handles(ShopRules rules) => UnhandledAmong(rules) == ShopRules.None;

    internal bool Handles(Objective objective, ShopRules rules) => Handles(objective) && Handles(rules);

    internal bool Handles(Objective objective) =>
        objective == Goal.OpenObjective ? AnyGoal : Objectives.Contains(objective);

    internal bool IsInGroup(string group) => _optionGroups.ContainsValue(group);

    /// <summary>Makes a group's options the plugin's own. Only discovery may call this.</summary>
    internal void LeaveGroup(string group)
    {
        foreach (var option in _options)
        {
            if (_optionGroups.GetValueOrDefault(option.Name) == group)
            {
                _optionGroups.Remove(option.Name);
            }
        }
    }

    private static string VersionOf(Assembly assembly)
    {
        if (assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>() is { } attribute)
        {
            // The build adds the commit after a plus sign.
            return attribute.InformationalVersion.Split('+')[0];
        }

        return assembly.GetName().Version?.ToString() ?? "";
    }

    /// <summary>It must not throw for a faulty declaration, which <see cref="Declarations"/> then explains.</summary>
    private void AddSharedOptions(SharedOptionsAttribute shared)
    {
        foreach (var option in shared.Declaration?.GetCustomAttributes<PluginOptionAttribute>() ?? [])
        {
            _options.Add(option);
            _optionGroups[option.Name ?? ""] = shared.Group;
        }
    }
}

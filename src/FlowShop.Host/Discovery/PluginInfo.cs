using System.Reflection;

namespace FlowShop.Hosting;

/// <summary>What a discovered plugin declares. Reading it does not create the plugin.</summary>
public sealed class PluginInfo
{
    internal PluginInfo(Type type, ExportPluginAttribute export)
    {
        Role = export.Role;
        Id = export.Id;
        Description = export.Description;
        Source = type.Assembly.Location;
        TypeName = type.FullName ?? type.Name;
        Version = type.Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
            ?.InformationalVersion.Split('+')[0]
            ?? type.Assembly.GetName().Version?.ToString()
            ?? "";
        Options = [.. type.GetCustomAttributes<PluginOptionAttribute>()];
        Objectives = (export as ExportSolverAttribute)?.Objectives
            ?? (export as ExportBoundAttribute)?.Objectives
            ?? [];
        Rules = export switch
        {
            ExportSolverAttribute solver => solver.Rules,
            ExportBoundAttribute bound => bound.Rules,
            ExportAnalyzerAttribute analyzer => analyzer.Rules,
            ExportExporterAttribute exporter => exporter.Rules,
            _ => ShopRules.None,
        };
        ReadsSetups = Role == PluginRole.Reader && typeof(ISetupsReader).IsAssignableFrom(type);
        Uses = (export as ExportSolverAttribute)?.Uses ?? [];
        Scheme = (export as ExportReaderAttribute)?.Scheme;
        Extension = (export as ExportExporterAttribute)?.Extension;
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

    /// <summary>Its options.</summary>
    public IReadOnlyList<PluginOptionAttribute> Options { get; }

    /// <summary>The objectives that it handles; none for a role that has no objective.</summary>
    public IReadOnlyList<Objective> Objectives { get; }

    /// <summary>The shop rules that it handles.</summary>
    public ShopRules Rules { get; }

    /// <summary>The roles that it calls on.</summary>
    public IReadOnlyList<PluginRole> Uses { get; }

    /// <summary>For an exporter, how the names of its files end.</summary>
    public string? Extension { get; }

    internal string? Scheme { get; }

    internal bool ReadsSetups { get; }

    /// <summary>What an option takes, in words such as "a whole number from 1 to 9".</summary>
    public static string DescribeValues(PluginOptionAttribute option)
    {
        ArgumentNullException.ThrowIfNull(option);
        return OptionValues.Describe(option);
    }

    /// <summary>For example <c>solver 'beam'</c>.</summary>
    public override string ToString() => $"{Identifier.Of(Role)} '{Id}'";

    internal bool Handles(ShopRules rules) => (rules & ~Rules) == 0;

    internal bool Handles(Objective objective, ShopRules rules) => Objectives.Contains(objective) && Handles(rules);
}

namespace FlowShop.Hosting;

/// <summary>All the layers of configuration, merged. Only <see cref="SettingsReader"/> changes it.</summary>
internal sealed class Settings
{
    /// <summary>The full path of each plugin entry by its name, those of earlier layers first.</summary>
    /// <remarks>
    /// A plugin entry is a name and a path under 'plugins' in the configuration. The path is null if the entry is
    /// turned off. A package that the program references is an entry too, and has no origin.
    /// </remarks>
    public OrderedDictionary<string, Setting<string?>> Plugins { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The layers that listed a plugin entry which a later layer turned off. Their other settings may be for those
    /// plugins.
    /// </summary>
    public HashSet<Location?> LayersWithPluginsTurnedOff { get; } = [];

    /// <summary>How many solves may run at once.</summary>
    public int MostRunningSolves { get; set; } = Environment.ProcessorCount;

    /// <summary>How many more solves may wait for their turn.</summary>
    public int MostWaitingSolves { get; set; } = 1000;

    /// <summary>What a request gets unless it or its variant chooses otherwise.</summary>
    public Choices Defaults { get; } = new();

    /// <summary>The named sets of choices.</summary>
    public Dictionary<string, Choices> Variants { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The severities that replace the default ones, by diagnostic id.</summary>
    public Dictionary<string, Setting<Severity>> Severities { get; } = new(StringComparer.OrdinalIgnoreCase);
}

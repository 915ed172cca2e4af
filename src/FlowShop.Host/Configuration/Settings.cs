namespace FlowShop.Hosting;

/// <summary>All configuration layers merged. Only <see cref="SettingsReader"/> changes it.</summary>
internal sealed class Settings
{
    /// <summary>Each plugin entry's full path, earlier layers first. Null turns an entry off. One with no origin is a reference of the program.</summary>
    public OrderedDictionary<string, Setting<string?>> Plugins { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The layers that listed a plugin entry which a later layer turned off.</summary>
    public HashSet<Location?> Overruled { get; } = [];

    public int RunningSolves { get; set; } = Environment.ProcessorCount;

    public int WaitingSolves { get; set; } = 1000;

    public Choices Defaults { get; } = new();

    public Dictionary<string, Choices> Variants { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, Setting<Severity>> Severities { get; } = new(StringComparer.OrdinalIgnoreCase);
}

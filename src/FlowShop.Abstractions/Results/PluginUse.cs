namespace FlowShop;

/// <summary>A plugin that took part in a solve.</summary>
public sealed class PluginUse
{
    internal PluginUse(PluginRole role, string id, string version, PluginOptions options)
    {
        Role = role;
        Id = id;
        Version = version;
        Options = options.Values;
    }

    /// <summary>Its role.</summary>
    public PluginRole Role { get; }

    /// <summary>Its id.</summary>
    public string Id { get; }

    /// <summary>Its assembly's version.</summary>
    public string Version { get; }

    /// <summary>The value of each of its options.</summary>
    public IReadOnlyDictionary<string, object> Options { get; }
}

namespace FlowShop.Hosting;

/// <summary>A plugin for some of the roles, and values for some of the plugins' options. Not yet checked against the plugins.</summary>
internal sealed class Choices
{
    public Dictionary<PluginRole, Setting<string>> Parts { get; } = [];

    /// <summary>Keyed <c>PLUGIN.OPTION</c>.</summary>
    public Dictionary<string, Setting<string>> Options { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Lays other choices over these.</summary>
    public Choices Add(Choices others)
    {
        foreach (var (role, id) in others.Parts)
        {
            Parts[role] = id;
        }

        foreach (var (key, value) in others.Options)
        {
            Options[key] = value;
        }

        return this;
    }
}

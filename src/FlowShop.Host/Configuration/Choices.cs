namespace FlowShop.Hosting;

/// <summary>
/// What a user chose: a plugin for some of the roles, and values for some options. It is not yet checked against the
/// plugins.
/// </summary>
/// <remarks>
/// A layer is the options of one source, such as a file or a request. A shared option is one that a named group of
/// plugins have in common. It has two keys, <c>PLUGIN.OPTION</c> and <c>GROUP.OPTION</c>. A later layer wins whichever
/// key it uses: a request's <c>GROUP.OPTION</c> overrides a file's <c>PLUGIN.OPTION</c>. So the options are kept layer
/// by layer as well as merged.
/// </remarks>
internal sealed class Choices
{
    private readonly Dictionary<string, Setting<string>> _options = NewOptionLayer();
    private readonly List<Dictionary<string, Setting<string>>> _optionLayers = [];

    /// <summary>The id of the plugin for each role that has been chosen.</summary>
    public Dictionary<PluginRole, Setting<string>> Parts { get; } = [];

    /// <summary>The latest value given for each key.</summary>
    public IReadOnlyDictionary<string, Setting<string>> Options => _options;

    /// <summary>
    /// An empty set of options to fill and pass to <see cref="AddOptionLayer"/>. Its keys ignore case.
    /// </summary>
    public static Dictionary<string, Setting<string>> NewOptionLayer() => new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Adds the options of one source, which override those added before.</summary>
    public void AddOptionLayer(Dictionary<string, Setting<string>> layer)
    {
        _optionLayers.Add(layer);
        foreach (var (key, value) in layer)
        {
            _options[key] = value;
        }
    }

    /// <summary>Adds later choices, which override these.</summary>
    public void OverrideWith(Choices later)
    {
        foreach (var (role, id) in later.Parts)
        {
            Parts[role] = id;
        }

        foreach (var layer in later._optionLayers)
        {
            AddOptionLayer(layer);
        }
    }

    /// <summary>Finds the value in the latest layer that has one of an option's keys.</summary>
    /// <param name="keys">The option's keys. Within one layer, the first of them wins.</param>
    /// <returns>The key that was used and its value, or null if no layer sets the option.</returns>
    public KeyValuePair<string, Setting<string>>? FindOption(IReadOnlyList<string> keys)
    {
        for (var index = _optionLayers.Count - 1; index >= 0; index--)
        {
            foreach (var key in keys)
            {
                if (_optionLayers[index].TryGetValue(key, out var value))
                {
                    return KeyValuePair.Create(key, value);
                }
            }
        }

        return null;
    }
}

using System.Text.Json.Serialization;

namespace FlowShop.Experiments;

/// <summary>A plugin as a run had it.</summary>
/// <param name="Role">The id of its role.</param>
/// <param name="Id">Its own id.</param>
/// <param name="Version">The version that it declares.</param>
/// <param name="Build">Its stamp from <see cref="BuildStamps"/>.</param>
/// <param name="Options">The value of each of its options, also of those left at their defaults.</param>
internal sealed record PluginStamp(
    string Role,
    string Id,
    string Version,
    string Build,
    Dictionary<string, string> Options
)
{
    /// <summary>Names the plugin whatever its build, such as <c>solver:neh</c>.</summary>
    [JsonIgnore]
    public string Key => KeyOf(Role, Id);

    public static string KeyOf(string role, string id) => $"{role}:{id}";

    /// <summary>Whether the other is the same plugin, with the same value for each option that both have.</summary>
    public bool HasSameChoicesAs(PluginStamp other) =>
        Key == other.Key
        && Options.All(option => !other.Options.TryGetValue(option.Key, out var value) || value == option.Value);
}

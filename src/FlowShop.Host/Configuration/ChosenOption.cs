namespace FlowShop.Hosting;

/// <summary>An option that a user set, with the plugins that it applies to.</summary>
/// <param name="Key">The key as the user wrote it.</param>
/// <param name="Name">The option's own name, as its plugins declare it.</param>
/// <param name="Owners">
/// The plugins that have the option. There are several for a group, and where plugins of different roles share an id.
/// </param>
/// <param name="IsForGroup">Whether the key names a group of shared options, and not a plugin.</param>
internal sealed record ChosenOption(string Key, string Name, IReadOnlyList<Plugin> Owners, bool IsForGroup);

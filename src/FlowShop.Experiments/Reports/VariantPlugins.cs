namespace FlowShop.Experiments;

/// <summary>
/// The versions of FlowShop and the plugins that a variant's runs depended on, for <c>summary.json</c>.
/// </summary>
internal sealed record VariantPlugins(
    string Variant,
    IReadOnlyList<string> HostVersions,
    IReadOnlyList<PluginStamp> Plugins
);

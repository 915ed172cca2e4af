namespace FlowShop.Tests;

/// <summary>Hands the shipped plugins, as found in the tool's folders, to the conformance fixtures.</summary>
internal static class ShippedPlugins
{
    /// <summary>The argument of one fixture for each plugin of a role.</summary>
    public static IEnumerable<TestFixtureData> Of(PluginRole role)
    {
        var plugins = Engines.Shipped.Plugins.Where(plugin => plugin.Role == role);
        return plugins.Select(plugin => new TestFixtureData(TypeOf(plugin)).SetArgDisplayNames(plugin.Id));
    }

    /// <summary>Loads all of them, since they call each other. Few steps keep the bound lp-dual quick.</summary>
    public static void Configure(FlowShopBuilder builder)
    {
        builder.AddConfigurationFile(Path.Combine(Places.Tool, "plugins.json"));
        builder.AddSettings(("options:lp-dual:steps", "200"));
    }

    private static Type TypeOf(PluginInfo plugin) =>
        PluginLoadContext.LoadPlugin(plugin.Source).GetType(plugin.TypeName);
}

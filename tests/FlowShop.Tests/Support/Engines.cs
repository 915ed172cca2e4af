using System.Text;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Tests;

/// <summary>Engines that load the shipped plugins from the tool's folders, as the tool does.</summary>
internal static class Engines
{
    public static FlowShopEngine Shipped { get; } = Build(_ => { });

    public static FlowShopEngine Build(Action<FlowShopBuilder> configure)
    {
        var services = new ServiceCollection();

        // Fixtures run side by side, and none should wait for another's solve.
        configure(
            services
                .AddFlowShop()
                .AddConfigurationFile(Path.Combine(Places.Tool, "plugins.json"))
                .AddSettings(("limits:running", "64"))
        );
        return services.BuildServiceProvider().GetRequiredService<FlowShopEngine>();
    }

    public static FlowShopEngine WithTestPlugins(params string[] names) =>
        Build(builder => builder.AddSettings([.. names.Select(name => ($"plugins:{name}", Places.TestPlugin(name)))]));

    public static SolveResult Solve(this FlowShopEngine engine, Instance instance, SolveRequest request = null) =>
        engine.SolveAsync(instance, request).GetAwaiter().GetResult();

    public static Instance ReadText(this FlowShopEngine engine, string text, ReadOptions options = null) =>
        engine.ReadStream(new MemoryStream(Encoding.UTF8.GetBytes(text)), "shop.txt", options);

    public static IEnumerable<string> Ids(this FlowShopEngine engine, PluginRole role) =>
        engine.Plugins.Where(plugin => plugin.Role == role).Select(plugin => plugin.Id);
}

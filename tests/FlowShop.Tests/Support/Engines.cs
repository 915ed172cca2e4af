using System.Text;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Tests;

/// <summary>Engines that load the shipped plugins from the tool's folders, as the tool does.</summary>
internal static class Engines
{
    /// <summary>An engine with only the shipped plugins. All tests share it, so none may dispose it.</summary>
    public static FlowShopEngine Shipped { get; } = Build(_ => { });

    /// <summary>A new engine with the shipped plugins and whatever the test adds.</summary>
    public static FlowShopEngine Build(Action<FlowShopBuilder> configure)
    {
        var services = new ServiceCollection();
        var builder = services.AddFlowShop();
        builder.AddConfigurationFile(Path.Combine(Places.Tool, "plugins.json"));

        // Fixtures run side by side, and none should wait for another's solve.
        builder.AddSettings(("limits:running", "64"));

        configure(builder);
        return services.BuildServiceProvider().GetRequiredService<FlowShopEngine>();
    }

    /// <summary>A new engine that also loads these projects of tests/Plugins.</summary>
    public static FlowShopEngine WithTestPlugins(params string[] names)
    {
        var settings = names.Select(name => ($"plugins:{name}", Places.TestPlugin(name)));
        return Build(builder => builder.AddSettings([.. settings]));
    }

    /// <summary>Solves a shop, and waits for the result.</summary>
    public static SolveResult Solve(this FlowShopEngine engine, Instance instance, SolveRequest request = null) =>
        engine.SolveAsync(instance, request).GetAwaiter().GetResult();

    /// <summary>Reads a text as if it were the file shop.txt.</summary>
    public static Instance ReadText(this FlowShopEngine engine, string text, ReadOptions options = null) =>
        engine.ReadStream(new MemoryStream(Encoding.UTF8.GetBytes(text)), "shop.txt", options);

    /// <summary>Saves a result as plan.json in a scratch folder, and reads it back.</summary>
    public static SavedPlan Save(this FlowShopEngine engine, SolveResult result, Scratch scratch)
    {
        var path = Path.Combine(scratch.Folder, "plan.json");
        using (var file = File.Create(path))
        {
            engine.Export(result, file, path);
        }

        return SavedPlan.Load(path);
    }

    /// <summary>The ids of the engine's plugins in one role.</summary>
    public static IEnumerable<string> Ids(this FlowShopEngine engine, PluginRole role) =>
        engine.Plugins.Where(plugin => plugin.Role == role).Select(plugin => plugin.Id);
}

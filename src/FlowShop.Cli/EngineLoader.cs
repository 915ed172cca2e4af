using FlowShop.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Cli;

/// <summary>Builds the engine, on another thread if it can.</summary>
/// <remarks>
/// Parsing the arguments and finding the plugins each take a good part of a short command's time. They overlap unless
/// the arguments may name configuration files, which decide what plugins there are.
/// </remarks>
internal sealed class EngineLoader
{
    /// <summary>Null if the engine must wait for the arguments.</summary>
    private readonly Task<FlowShopEngine>? _buildingInBackground;

    private EngineLoader(Task<FlowShopEngine>? buildingInBackground) => _buildingInBackground = buildingInBackground;

    public static EngineLoader Start(string[] args)
    {
        if (Array.Exists(args, IsConfigFlag))
        {
            return new EngineLoader(buildingInBackground: null);
        }

        var building = Task.Factory.StartNew(
            () => Build(configurationFiles: []),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return new EngineLoader(building);
    }

    /// <summary>Waits for the engine that is being built, or else builds one from these files.</summary>
    public FlowShopEngine GetEngine(string[] configurationFiles) =>
        _buildingInBackground?.GetAwaiter().GetResult() ?? Build(configurationFiles);

    /// <summary>The flag's value may be in the same word, after an equals sign.</summary>
    private static bool IsConfigFlag(string word) =>
        word.StartsWith(CommonOptions.ConfigName, StringComparison.Ordinal);

    private static FlowShopEngine Build(string[] configurationFiles)
    {
        var services = new ServiceCollection();
        var flowShop = services.AddFlowShop().UseSettingNames(new FlagNames());
        foreach (var path in configurationFiles)
        {
            flowShop.AddConfigurationFile(path);
        }

        flowShop.AddEnvironmentVariables();

        // The services live as long as the process. The Generic Host would add nothing here but start-up time.
        return services.BuildServiceProvider().GetRequiredService<FlowShopEngine>();
    }
}

using FlowShop.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Cli;

/// <summary>Builds the engine. Parsing the arguments and finding the plugins each take a good part of a short run, so they overlap where they can.</summary>
internal sealed class EngineSource(string[] args)
{
    private readonly Task<FlowShopEngine>? _withoutConfig = Array.Exists(args, word =>
        word.StartsWith("--config", StringComparison.Ordinal)
    )
        ? null
        : Task.Factory.StartNew(
            () => Build([]),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    public FlowShopEngine For(string[] configurationFiles) =>
        _withoutConfig?.GetAwaiter().GetResult() ?? Build(configurationFiles);

    // The services live as long as the process. The Generic Host would add only start-up time here.
    private static FlowShopEngine Build(string[] configurationFiles)
    {
        var services = new ServiceCollection();
        var flowShop = services.AddFlowShop().UseSettingNames(new FlagNames());
        foreach (var path in configurationFiles)
        {
            flowShop.AddConfigurationFile(path);
        }

        flowShop.AddEnvironmentVariables();
        return services.BuildServiceProvider().GetRequiredService<FlowShopEngine>();
    }
}

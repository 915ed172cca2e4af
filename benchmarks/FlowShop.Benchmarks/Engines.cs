using FlowShop.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Benchmarks;

/// <summary>The engines that the benchmarks solve with.</summary>
internal static class Engines
{
    /// <summary>An engine with the plugins that this project references, and with these settings.</summary>
    public static FlowShopEngine Create(params (string Key, string? Value)[] settings)
    {
        var services = new ServiceCollection();
        services.AddLogging();
        services.AddMetrics();
        services.AddFlowShop().AddSettings(settings);
        return services.BuildServiceProvider().GetRequiredService<FlowShopEngine>();
    }
}

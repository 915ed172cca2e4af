using FlowShop.Hosting;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds FlowShop to a program's services.</summary>
public static class FlowShopServiceCollectionExtensions
{
    /// <summary>
    /// Registers <see cref="FlowShopEngine"/>, with the plugins that the program references or holds.
    /// </summary>
    /// <returns>A builder for more settings and plugins. A second call returns the same one.</returns>
    public static FlowShopBuilder AddFlowShop(this IServiceCollection services)
    {
        ArgumentNullException.ThrowIfNull(services);
        var registered = services.FirstOrDefault(service => service.ServiceType == typeof(FlowShopBuilder));
        if (registered?.ImplementationInstance is FlowShopBuilder existing)
        {
            return existing;
        }

        var builder = new FlowShopBuilder(services);
        services.AddSingleton(builder);
        services.AddSingleton(provider => new FlowShopEngine(
            builder.Build(provider),
            provider.GetRequiredService<ISolvePipeline>(),
            provider.GetRequiredService<Telemetry>()
        ));
        services.AddSingleton(provider => new Telemetry(provider));
        services.AddHostedService<FlowShopLifetime>();
        AddSolvePipeline(services);
        return builder;
    }

    /// <summary>Each stage wraps those above it, so the stages below verification see only verified outcomes.</summary>
    private static void AddSolvePipeline(IServiceCollection services)
    {
        services.AddSingleton<ISolvePipeline, ExecutionStage>();
        services.Decorate<ISolvePipeline, VerificationStage>();
        services.Decorate<ISolvePipeline, TieStage>();
        services.Decorate<ISolvePipeline, SteadyStage>();
        services.Decorate<ISolvePipeline, ConflictStage>();
        services.Decorate<ISolvePipeline, UnusedChoiceStage>();
        services.Decorate<ISolvePipeline, AnalysisStage>();
        services.Decorate<ISolvePipeline, TelemetryStage>();
    }
}

using FlowShop.Hosting;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds FlowShop to a program's services.</summary>
public static class FlowShopServiceCollectionExtensions
{
    /// <summary>Registers <see cref="FlowShopEngine"/>, with the plugins that the program references or holds. A second call returns the same builder.</summary>
    public static FlowShopBuilder AddFlowShop(this IServiceCollection services)
    {
        ArgumentNullException.ThrowIfNull(services);
        if (
            services.FirstOrDefault(service => service.ServiceType == typeof(FlowShopBuilder))?.ImplementationInstance
            is FlowShopBuilder existing
        )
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

        // Innermost first: everything outside verification sees only verified answers.
        services.AddSingleton<ISolvePipeline, ExecutionStage>();
        services.Decorate<ISolvePipeline, VerificationStage>();
        services.Decorate<ISolvePipeline, UnusedChoiceStage>();
        services.Decorate<ISolvePipeline, AnalysisStage>();
        services.Decorate<ISolvePipeline, TelemetryStage>();
        return builder;
    }
}

using System.Reflection;
using FlowShop.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Testing;

/// <summary>
/// A fixture's plugin, with an engine that has loaded it. The engine is built when it is first needed.
/// </summary>
internal sealed class PluginUnderTest
{
    private readonly CallbackSolver.PendingCallbacks _pendingCallbacks = new();
    private readonly Lazy<ServiceProvider> _services;

    public PluginUnderTest(Type type, PluginRole role, Action<FlowShopBuilder> configure)
    {
        Type = type;
        Role = role;
        _services = new Lazy<ServiceProvider>(() => BuildServices(configure));
    }

    public Type Type { get; }

    public PluginRole Role { get; }

    public string Id => Type.GetCustomAttributes<ExportPluginAttribute>().First(export => export.Role == Role).Id;

    public FlowShopEngine Engine => _services.Value.GetRequiredService<FlowShopEngine>();

    /// <summary>What the host knows of the plugin; null if the host refused to load it.</summary>
    public PluginInfo? Info =>
        Engine.Plugins.FirstOrDefault(plugin => plugin.Role == Role && plugin.TypeName == Type.FullName);

    /// <summary>The objectives to test it with.</summary>
    public IReadOnlyList<Objective> Objectives
    {
        get
        {
            if (Info?.Objectives is { Count: > 0 } declared)
            {
                return declared;
            }

            // This gives each shop its due dates. An objective's fixture then asks for the plugin's own.
            if (Role is PluginRole.Objective or PluginRole.Constraint)
            {
                return [Objective.WeightedTardiness];
            }

            var takesAnyResult = Role is PluginRole.Analyzer or PluginRole.Exporter;
            return takesAnyResult ? Enum.GetValues<Objective>() : [Objective.Makespan];
        }
    }

    /// <inheritdoc cref="CallbackSolver.RunAsync"/>
    public Task<string> RunAsSolverAsync(
        ConformanceCase testCase,
        SolveRequest request,
        Func<SolverContext, string> callback
    ) => CallbackSolver.RunAsync(Engine, _pendingCallbacks, testCase, request, callback);

    public void DisposeServices()
    {
        if (_services.IsValueCreated)
        {
            _services.Value.Dispose();
        }
    }

    private ServiceProvider BuildServices(Action<FlowShopBuilder> configure)
    {
        var services = new ServiceCollection().AddSingleton(_pendingCallbacks);
        var builder = services.AddFlowShop().AddPlugin<CallbackSolver>().AddPlugin(Type);

        // Concurrent calls must really overlap, however few cores the machine has.
        builder.AddSettings(("limits:running", "64"));

        configure(builder);
        return builder.Services.BuildServiceProvider();
    }
}

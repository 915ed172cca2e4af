using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace FlowShop.Hosting;

/// <summary>Says where FlowShop's settings and plugins come from. Each layer of settings lies over those added before it.</summary>
/// <remarks>The first layer is the <c>plugins.json</c> beside the program, if there is one. The current folder is never searched.</remarks>
public sealed class FlowShopBuilder
{
    private readonly List<Func<ConfigurationLayer>> _layers = [];
    private readonly List<Type> _ownPlugins = [];

    internal FlowShopBuilder(IServiceCollection services)
    {
        Services = services;
        var shipped = Path.Combine(AppContext.BaseDirectory, "plugins.json");
        if (File.Exists(shipped))
        {
            AddConfigurationFile(shipped);
        }
    }

    /// <summary>The program's services.</summary>
    public IServiceCollection Services { get; }

    /// <summary>Adds a file in the form of <c>plugins.json</c>. Its paths are relative to itself.</summary>
    public FlowShopBuilder AddConfigurationFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        _layers.Add(() => ConfigurationLayer.FromFile(path));
        return this;
    }

    /// <summary>Adds a section of the program's own configuration, with the keys of <c>plugins.json</c>. Its paths are relative to the program.</summary>
    public FlowShopBuilder AddConfiguration(IConfiguration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        _layers.Add(() => new ConfigurationLayer(configuration, "configuration", AppContext.BaseDirectory));
        return this;
    }

    /// <summary>Adds the variables that begin with <c>FLOWSHOP_</c>, such as <c>FLOWSHOP_DEFAULTS__SOLVER</c>.</summary>
    public FlowShopBuilder AddEnvironmentVariables()
    {
        _layers.Add(ConfigurationLayer.FromEnvironment);
        return this;
    }

    /// <summary>Adds a class of the program's own that has an export attribute. Its constructor gets the program's services.</summary>
    public FlowShopBuilder AddPlugin<TPlugin>()
        where TPlugin : class, IPlugin => AddPlugin(typeof(TPlugin));

    /// <inheritdoc cref="AddPlugin{TPlugin}"/>
    public FlowShopBuilder AddPlugin(Type plugin)
    {
        ArgumentNullException.ThrowIfNull(plugin);
        if (!plugin.IsDefined(typeof(ExportPluginAttribute), false))
        {
            throw new ArgumentException($"{plugin.Name} has no export attribute. Mark it with one such as [ExportSolver].", nameof(plugin));
        }

        Services.TryAddTransient(plugin);
        _ownPlugins.Add(plugin);
        return this;
    }

    internal Setup Build(IServiceProvider provider)
    {
        var settings = SettingsReader.Read(_layers.Select(layer => layer()));
        var scanner = new PluginScanner();
        foreach (var (name, path) in settings.Plugins)
        {
            if (path.Value is not null)
            {
                scanner.AddPath(name, path.Value);
            }
        }

        foreach (var plugin in _ownPlugins.Distinct())
        {
            scanner.AddService(plugin, provider.GetRequiredService<IServiceScopeFactory>());
        }

        return new Setup(settings, scanner.ToCatalog());
    }
}

using System.Reflection;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Scrutor;

namespace FlowShop.Hosting;

/// <summary>Says where FlowShop's settings and plugins come from. Each layer of settings lies over those added before it.</summary>
/// <remarks>
/// Below them lie the referenced <c>FlowShop.Plugins.*</c> packages, the <c>plugins.json</c> beside the program if there is one, and
/// the section <c>FlowShop</c> of the program's configuration. The current folder is never searched.
/// </remarks>
public sealed class FlowShopBuilder
{
    private readonly List<Func<ConfigurationLayer>> _layers = [];
    private readonly List<Type> _ownPlugins = [];
    private SettingNames _settingNames = SettingNames.Library;

    internal FlowShopBuilder(IServiceCollection services)
    {
        Services = services;
        // The scan itself is slow to start, and most programs have no plugin.
        if (Assembly.GetEntryAssembly() is { } program && HasPlugins(program))
        {
            AddPluginsFrom(program);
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

    /// <summary>Adds a further section of configuration, with the keys of <c>plugins.json</c>. Its paths are relative to the program.</summary>
    public FlowShopBuilder AddConfiguration(IConfiguration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        _layers.Add(() => new ConfigurationLayer(configuration, "configuration", AppContext.BaseDirectory));
        return this;
    }

    /// <summary>Adds settings given in code, with keys such as <c>defaults:solver</c> or <c>options:beam:memory</c>.</summary>
    public FlowShopBuilder AddSettings(params (string Key, string? Value)[] settings) =>
        AddConfiguration(
            new ConfigurationBuilder()
                .AddInMemoryCollection(
                    settings.Select(setting => KeyValuePair.Create(setting.Key, setting.Value)).ToList()
                )
                .Build()
        );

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
            throw new ArgumentException(
                $"{plugin.Name} has no export attribute. Mark it with one such as [ExportSolver].",
                nameof(plugin)
            );
        }

        Services.TryAddTransient(plugin);
        _ownPlugins.Add(plugin);
        return this;
    }

    /// <summary>Adds every class of an assembly that has an export attribute, as <see cref="AddPlugin(Type)"/> does. The program's own assembly is always scanned.</summary>
    public FlowShopBuilder AddPluginsFrom(Assembly assembly)
    {
        ArgumentNullException.ThrowIfNull(assembly);
        Services.Scan(scan =>
            scan.FromAssemblies(assembly)
                .AddClasses(
                    classes => classes.Where(type => type.IsDefined(typeof(ExportPluginAttribute), false)),
                    publicOnly: false
                )
                .UsingRegistrationStrategy(RegistrationStrategy.Skip)
                .As(type =>
                {
                    _ownPlugins.Add(type);
                    return [type];
                })
                .WithTransientLifetime()
        );
        return this;
    }

    /// <summary>Has messages call the settings what the program's users know them as, such as its flags.</summary>
    public FlowShopBuilder UseSettingNames(SettingNames names)
    {
        ArgumentNullException.ThrowIfNull(names);
        _settingNames = names;
        return this;
    }

    internal Setup Build(IServiceProvider provider)
    {
        var settings = SettingsReader.Read(
            ReferencedPlugins.Find(),
            BaseLayers(provider).Concat(_layers.Select(layer => layer()))
        );
        var scanner = new PluginScanner();
        foreach (var (name, entry) in settings.Plugins)
        {
            if (entry is { Value: { } reference, Origin: null })
            {
                scanner.AddReference(name, reference);
            }
            else if (entry.Value is { } path)
            {
                scanner.AddPath(name, path);
            }
        }

        _ownPlugins.ForEach(plugin => scanner.AddService(plugin, provider.GetRequiredService<IServiceScopeFactory>()));
        return new Setup(settings, scanner.ToCatalog(), _settingNames);
    }

    private static bool HasPlugins(Assembly assembly)
    {
        try
        {
            return Array.Exists(assembly.GetTypes(), type => type.IsDefined(typeof(ExportPluginAttribute), false));
        }
        catch (ReflectionTypeLoadException)
        {
            // Scrutor takes the types that do load.
            return true;
        }
    }

    private static IEnumerable<ConfigurationLayer> BaseLayers(IServiceProvider provider)
    {
        var beside = Path.Combine(AppContext.BaseDirectory, "plugins.json");
        if (File.Exists(beside))
        {
            yield return ConfigurationLayer.FromFile(beside);
        }

        if (provider.GetService<IConfiguration>() is { } configuration)
        {
            yield return new ConfigurationLayer(
                configuration.GetSection("FlowShop"),
                "configuration",
                AppContext.BaseDirectory
            );
        }
    }
}

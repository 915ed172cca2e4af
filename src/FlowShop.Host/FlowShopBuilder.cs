using System.Reflection;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Scrutor;

namespace FlowShop.Hosting;

/// <summary>Says where FlowShop's settings and plugins come from.</summary>
/// <remarks>
/// Settings come in layers, and each overrides those before it. The first three are always there: the referenced
/// <c>FlowShop.Plugins.*</c> packages, any <c>plugins.json</c> beside the program, and the section <c>FlowShop</c> of
/// the program's configuration. The layers that are added here follow. The current folder is never searched.
/// </remarks>
public sealed class FlowShopBuilder
{
    /// <summary>A layer is read only when the engine is created.</summary>
    private readonly List<Func<ConfigurationLayer>> _layers = [];
    private readonly List<Type> _programPlugins = [];
    private readonly List<Assembly> _programAssemblies = [];
    private SettingNames _settingNames = SettingNames.Library;

    internal FlowShopBuilder(IServiceCollection services)
    {
        Services = services;

        // Scrutor's scan is slow to start, and most programs hold no plugin, so a quick look comes first.
        if (Assembly.GetEntryAssembly() is { } program && MayHavePlugins(program))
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

    /// <summary>Adds a further section of configuration, with the keys of <c>plugins.json</c>.</summary>
    /// <remarks>Its paths are relative to the program.</remarks>
    public FlowShopBuilder AddConfiguration(IConfiguration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        _layers.Add(() => ConfigurationLayer.FromProgram(configuration));
        return this;
    }

    /// <summary>Adds settings given in code.</summary>
    /// <remarks>Their keys are such as <c>defaults:solver</c> or <c>options:beam:memory</c>.</remarks>
    public FlowShopBuilder AddSettings(params (string Key, string? Value)[] settings)
    {
        var pairs = settings.Select(setting => KeyValuePair.Create(setting.Key, setting.Value)).ToList();
        return AddConfiguration(new ConfigurationBuilder().AddInMemoryCollection(pairs).Build());
    }

    /// <summary>Adds the environment variables that begin with <c>FLOWSHOP_</c>.</summary>
    /// <remarks>For example, <c>FLOWSHOP_DEFAULTS__SOLVER</c> sets <c>defaults:solver</c>.</remarks>
    public FlowShopBuilder AddEnvironmentVariables()
    {
        _layers.Add(ConfigurationLayer.FromEnvironment);
        return this;
    }

    /// <summary>Adds a class of the program's own that has an export attribute.</summary>
    /// <remarks>Its constructor gets the program's services.</remarks>
    public FlowShopBuilder AddPlugin<TPlugin>()
        where TPlugin : class, IPlugin => AddPlugin(typeof(TPlugin));

    /// <inheritdoc cref="AddPlugin{TPlugin}"/>
    public FlowShopBuilder AddPlugin(Type plugin)
    {
        ArgumentNullException.ThrowIfNull(plugin);
        if (!Declarations.IsPlugin(plugin))
        {
            throw new ArgumentException(
                $"{plugin.Name} has no export attribute. Mark it with one such as [ExportSolver].",
                nameof(plugin)
            );
        }

        Services.TryAddTransient(plugin);
        _programPlugins.Add(plugin);
        return this;
    }

    /// <summary>Adds every class of an assembly that has an export attribute.</summary>
    /// <remarks>
    /// Each is added as by <see cref="AddPlugin(Type)"/>. The program's own assembly is always scanned.
    /// </remarks>
    public FlowShopBuilder AddPluginsFrom(Assembly assembly)
    {
        ArgumentNullException.ThrowIfNull(assembly);
        _programAssemblies.Add(assembly);
        Services.Scan(scan =>
            scan.FromAssemblies(assembly)
                .AddClasses(classes => classes.Where(Declarations.IsPlugin), publicOnly: false)
                .UsingRegistrationStrategy(RegistrationStrategy.Skip)
                .As(RememberAndRegisterAsItself)
                .WithTransientLifetime()
        );
        return this;

        // Scrutor does not return the classes that it finds, but asks for each one's service types.
        IEnumerable<Type> RememberAndRegisterAsItself(Type plugin)
        {
            _programPlugins.Add(plugin);
            return [plugin];
        }
    }

    /// <summary>
    /// Makes messages call the settings by the names that the program's users know, such as its flags.
    /// </summary>
    public FlowShopBuilder UseSettingNames(SettingNames names)
    {
        ArgumentNullException.ThrowIfNull(names);
        _settingNames = names;
        return this;
    }

    /// <summary>Reads the settings, loads the plugins, and checks the two against each other.</summary>
    /// <exception cref="InputException">The settings are wrong.</exception>
    internal EngineConfiguration Build(IServiceProvider provider)
    {
        var layers = StandardLayers(provider).Concat(_layers.Select(read => read()));
        var settings = SettingsReader.Read(ReferencedPlugins.Find(), layers);
        var catalog = LoadPlugins(settings, provider);
        return new EngineConfiguration(settings, catalog, _settingNames);
    }

    private static bool MayHavePlugins(Assembly assembly)
    {
        try
        {
            return Array.Exists(assembly.GetTypes(), MayBePlugin);
        }
        catch (ReflectionTypeLoadException)
        {
            // Leave it to Scrutor, which scans the types that do load.
            return true;
        }
    }

    /// <summary>A class with only the attribute, or only the contract, is reported when the plugins load.</summary>
    private static bool MayBePlugin(Type type) => Declarations.IsPlugin(type) || type.IsAssignableTo(typeof(IPlugin));

    /// <summary>The layers that every program has without asking.</summary>
    private static IEnumerable<ConfigurationLayer> StandardLayers(IServiceProvider provider)
    {
        var besideProgram = Path.Combine(AppContext.BaseDirectory, "plugins.json");
        if (File.Exists(besideProgram))
        {
            yield return ConfigurationLayer.FromFile(besideProgram);
        }

        if (provider.GetService<IConfiguration>() is { } configuration)
        {
            yield return ConfigurationLayer.FromProgram(configuration.GetSection("FlowShop"));
        }
    }

    private PluginCatalog LoadPlugins(Settings settings, IServiceProvider provider)
    {
        var scanner = new PluginScanner();
        foreach (var (name, entry) in settings.Plugins)
        {
            // An entry with no path is turned off.
            if (entry.Value is not { } path)
            {
                continue;
            }

            var isReferencedPackage = entry.Origin is null;
            if (isReferencedPackage)
            {
                scanner.AddReference(name, path);
            }
            else
            {
                scanner.AddPath(name, path);
            }
        }

        foreach (var plugin in _programPlugins)
        {
            scanner.AddService(plugin, provider.GetRequiredService<IServiceScopeFactory>());
        }

        foreach (var assembly in _programAssemblies.Distinct())
        {
            scanner.CheckProgramAssembly(assembly);
        }

        return scanner.ToCatalog();
    }
}

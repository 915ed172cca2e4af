using System.Composition;
using System.Composition.Hosting;
using System.Reflection;
using FlowShop.Moves;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Hosting;

/// <summary>Finds plugins. Whatever goes wrong with one becomes a diagnostic, and the others are still found.</summary>
/// <remarks>A "subject" here is what a diagnostic says was not loaded: an entry, an assembly or a class.</remarks>
internal sealed class PluginScanner
{
    private readonly List<Plugin> _plugins = [];
    private readonly List<Diagnostic> _diagnostics = [];

    // An assembly or a class that is listed twice is scanned once, and is no duplicate.
    private readonly HashSet<Assembly> _scannedAssemblies = [];
    private readonly HashSet<Type> _scannedTypes = [];

    /// <summary>Loads a configured folder or assembly in a context of its own.</summary>
    public void AddPath(string entryName, string path)
    {
        var subject = $"The plugin entry '{entryName}'";
        TryLoad(subject, path, () => ScanPath(subject, path));
    }

    /// <summary>Loads an assembly that the program references, in the program's own context.</summary>
    public void AddReference(string entryName, string path)
    {
        var assemblyName = Path.GetFileNameWithoutExtension(path);
        TryLoad($"The plugin package '{entryName}'", path, () => ScanAssembly(Assembly.Load(assemblyName)));
    }

    /// <summary>
    /// Adds a class of the embedding program, which is created in a scope of that program's services.
    /// </summary>
    public void AddService(Type type, IServiceScopeFactory scopes) =>
        TryLoad(type, () => ScanType(type, _ => PluginFactories.Scoped(type, scopes)));

    /// <summary>Warns of the classes in one of the program's own assemblies that lack an export attribute.</summary>
    public void CheckProgramAssembly(Assembly assembly)
    {
        if (!_scannedAssemblies.Contains(assembly))
        {
            // A program may well have types that do not load, and that is no fault of a plugin.
            WarnOfMissingExports(LoadableTypes(assembly, onFailure: _ => { }));
        }
    }

    /// <summary>Ends the scan.</summary>
    public PluginCatalog ToCatalog()
    {
        DissolveGroupsNamedLikePlugins();
        var sorted = _plugins.OrderBy(plugin => plugin.Role).ThenBy(plugin => plugin.Id, StringComparer.Ordinal);
        return new PluginCatalog([.. sorted], _diagnostics);
    }

    /// <summary>The cause and the remedy, to follow "was not loaded:".</summary>
    private static string Explain(Exception error)
    {
        var message = error.Message.ReplaceLineEndings(" ");
        return error switch
        {
            BadImageFormatException => "the file is not a .NET assembly. Build the plugin again, or remove the file.",
            FileNotFoundException missing => $"it needs {missing.FileName}, which is not in its folder. "
                + "Build it with <EnableDynamicLoading>true</EnableDynamicLoading>.",
            CompositionFailedException => $"{message.TrimEnd('.')}. "
                + "Give it a public constructor without parameters, or export what it imports.",
            _ => $"{message.TrimEnd('.', ' ')}. Build the plugin again, or turn off its entry.",
        };
    }

    /// <summary>
    /// The cause and the remedy if an assembly needs newer contracts than the host has; otherwise null.
    /// </summary>
    private static string? FindVersionFault(Assembly assembly)
    {
        AssemblyName[] hostsContracts = [typeof(IPlugin).Assembly.GetName(), typeof(WorkingOrder).Assembly.GetName()];
        var references = assembly.GetReferencedAssemblies();
        foreach (var contracts in hostsContracts)
        {
            var needed = Array.Find(references, name => name.Name == contracts.Name)?.Version;
            if (needed is not null && needed > contracts.Version)
            {
                var available = contracts.Version!.ToString(fieldCount: 3);
                return $"it was built for {contracts.Name} {needed.ToString(fieldCount: 3)}, and this host has "
                    + $"{available}. Update FlowShop, or build the plugin against {available}.";
            }
        }

        return null;
    }

    private static List<Type> LoadableTypes(Assembly assembly, Action<Exception> onFailure)
    {
        try
        {
            return [.. assembly.GetTypes()];
        }
        catch (ReflectionTypeLoadException error)
        {
            onFailure(error.LoaderExceptions[0] ?? error);
            return [.. error.Types.OfType<Type>()];
        }
    }

    private void ScanPath(string subject, string path)
    {
        var files = PluginFolder.FindAssemblies(path);
        if (files.Count == 0)
        {
            Refuse(subject, path, "there is no assembly at this path. Build the plugin, or correct the path.");
            return;
        }

        var pluginsBefore = _plugins.Count;
        var refusalsBefore = CountRefusals();
        var assembliesBefore = _scannedAssemblies.Count;
        foreach (var file in files)
        {
            TryLoad(subject, file, () => ScanAssembly(PluginLoadContext.LoadPlugin(file)));
        }

        var hasNewAssembly = _scannedAssemblies.Count > assembliesBefore;
        var gaveNothing = _plugins.Count == pluginsBefore && CountRefusals() == refusalsBefore;
        if (hasNewAssembly && gaveNothing)
        {
            var reason = "it exports no plugin. Mark a class with an export attribute such as [ExportSolver].";
            Refuse(subject, path, reason);
        }
    }

    private void ScanAssembly(Assembly assembly)
    {
        if (!_scannedAssemblies.Add(assembly))
        {
            return;
        }

        if (FindVersionFault(assembly) is { } fault)
        {
            Refuse(assembly.GetName().Name!, assembly.Location, fault);
            return;
        }

        var subject = $"Part of {assembly.GetName().Name}";
        var types = LoadableTypes(assembly, onFailure: cause => Refuse(subject, assembly.Location, Explain(cause)));
        WarnOfMissingExports(types);

        // An export that is not a plugin is there for the plugins to import.
        var exported = ExportedClasses(types);
        var importable = exported.FindAll(type => !Declarations.IsPlugin(type));
        foreach (var type in exported.Except(importable))
        {
            TryLoad(type, () => ScanType(type, role => PluginFactories.Composed(type, role, importable)));
        }
    }

    private int CountRefusals() => _diagnostics.Count(found => found.Descriptor != HostDiagnostics.NotExported);

    private void WarnOfMissingExports(List<Type> types)
    {
        try
        {
            _diagnostics.AddRange(MissingExports.Find(types));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // A class's attributes could not be read. If that keeps a plugin from loading, it is reported there.
        }
    }

    /// <summary>The classes that have any MEF export attribute.</summary>
    private List<Type> ExportedClasses(List<Type> types)
    {
        var exported = new List<Type>();
        foreach (var type in types.Where(type => type.IsClass))
        {
            // Reading a class's attributes loads their assemblies, which may fail.
            TryLoad(type, () =>
            {
                if (type.IsDefined(typeof(ExportAttribute), inherit: false))
                {
                    exported.Add(type);
                }
            });
        }

        return exported;
    }

    /// <summary>Adds a plugin for each export attribute of a class.</summary>
    private void ScanType(Type type, Func<PluginRole, Func<Export<IPlugin>>> factoryFor)
    {
        if (!_scannedTypes.Add(type))
        {
            return;
        }

        foreach (var export in type.GetCustomAttributes<ExportPluginAttribute>())
        {
            var info = new PluginInfo(type, export);
            if (Declarations.FindFault(type, export, info) is { } fault)
            {
                Refuse($"The {info} ({info.TypeName})", info.Source, fault);
            }
            else if (_plugins.Find(plugin => plugin.Role == info.Role && plugin.Id == info.Id) is { } first)
            {
                ReportDuplicate(info, first.Info);
            }
            else
            {
                _plugins.Add(new Plugin(info, factoryFor(info.Role)));
            }
        }
    }

    private void ReportDuplicate(PluginInfo duplicate, PluginInfo first)
    {
        var message =
            $"The {duplicate} in {duplicate.TypeName} is left out, because {first.TypeName} in {first.Source} has "
            + "that id. Give it another id, or turn off one of the plugin entries.";
        var location = new Location { File = duplicate.Source, Plugin = duplicate.Id };
        _diagnostics.Add(new Diagnostic(HostDiagnostics.DuplicateId, message, location));
    }

    /// <summary>Breaks up any group of shared options whose name is also the id of a plugin.</summary>
    /// <remarks>
    /// A key such as <c>search.memory</c> must have one meaning. If a plugin is called <c>search</c>, it keeps that
    /// name. The group's members then take the option only under their own ids, as <c>PLUGIN.memory</c>. So no plugin
    /// is lost to another's choice of name.
    /// </remarks>
    private void DissolveGroupsNamedLikePlugins()
    {
        foreach (var namesake in _plugins)
        {
            var members = _plugins.FindAll(plugin => plugin.Info.IsInGroup(namesake.Id));
            if (members.Count == 0)
            {
                continue;
            }

            foreach (var member in members)
            {
                member.Info.LeaveGroup(namesake.Id);
            }

            var message =
                $"The shared options '{namesake.Id}' cannot be set together, because the {namesake} has that id. "
                + $"Rename one of the two, or set them for each plugin: {string.Join(", ", members)}.";
            var location = new Location { File = namesake.Info.Source, Plugin = namesake.Id };
            _diagnostics.Add(new Diagnostic(HostDiagnostics.DuplicateId, message, location));
        }
    }

    private void TryLoad(Type type, Action load) => TryLoad($"The class {type.FullName}", type.Assembly.Location, load);

    private void TryLoad(string subject, string path, Action load)
    {
        try
        {
            load();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            Refuse(subject, path, Explain(error));
        }
    }

    private void Refuse(string subject, string path, string reason)
    {
        var message = $"{subject} was not loaded: {reason}";
        _diagnostics.Add(new Diagnostic(HostDiagnostics.LoadFailed, message, new Location { File = path }));
    }
}

using System.Composition;
using System.Composition.Hosting;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Hosting;

/// <summary>Finds plugins. Whatever goes wrong with one becomes a diagnostic, and the others are still found.</summary>
internal sealed class PluginScanner
{
    private readonly List<Plugin> _plugins = [];
    private readonly List<Diagnostic> _diagnostics = [];
    private readonly HashSet<Type> _types = [];
    private readonly HashSet<Assembly> _scanned = [];

    public PluginCatalog ToCatalog()
    {
        DissolveGroupsNamedLikePlugins();
        var sorted = _plugins.OrderBy(plugin => plugin.Role).ThenBy(plugin => plugin.Id, StringComparer.Ordinal);
        return new PluginCatalog([.. sorted], _diagnostics);
    }

    /// <summary>Loads a configured folder or assembly in a context of its own.</summary>
    public void AddPath(string name, string path) => Try($"The plugin entry '{name}'", path, () =>
        {
            var files = PluginFolder.Assemblies(path);
            var before = (Plugins: _plugins.Count, Faults: _diagnostics.Count, Assemblies: _scanned.Count);
            files.ForEach(file =>
                Try($"The plugin entry '{name}'", file, () => AddAssembly(PluginLoadContext.LoadPlugin(file)))
            );
            if (files.Count == 0)
            {
                Refuse(
                    $"The plugin entry '{name}'",
                    path,
                    "there is no assembly at this path. Build the plugin, or correct the path."
                );
            }
            else if (
                (_plugins.Count, _diagnostics.Count) == (before.Plugins, before.Faults)
                && _scanned.Count > before.Assemblies
            )
            {
                Refuse(
                    $"The plugin entry '{name}'",
                    path,
                    "it exports no plugin. Mark a class with an export attribute such as [ExportSolver]."
                );
            }
        });

    /// <summary>Loads an assembly that the program references, in the program's own context.</summary>
    public void AddReference(string name, string path) =>
        Try($"The plugin package '{name}'", path, () =>
            AddAssembly(Assembly.Load(Path.GetFileNameWithoutExtension(path)))
        );

    /// <summary>Composes each exported class of an assembly with MEF.</summary>
    private void AddAssembly(Assembly assembly)
    {
        if (!_scanned.Add(assembly))
        {
            return;
        }

        var ours = typeof(IPlugin).Assembly.GetName();
        if (
            assembly.GetReferencedAssemblies().FirstOrDefault(name => name.Name == ours.Name)?.Version is { } theirs
            && theirs > ours.Version
        )
        {
            Refuse(
                assembly.GetName().Name!,
                assembly.Location,
                $"it was built for {ours.Name} {theirs.ToString(3)}, and this host has {ours.Version!.ToString(3)}. Update FlowShop, or build the plugin against {ours.Version.ToString(3)}."
            );
            return;
        }

        var exported = ExportedTypes(assembly);
        var supporting = exported.FindAll(type => !type.IsDefined(typeof(ExportPluginAttribute), false));
        foreach (var type in exported.Except(supporting))
        {
            AddType(type, role => PluginFactories.Composed(type, role, supporting));
        }
    }

    /// <summary>Adds a class of the embedding program, created in a scope of that program's services.</summary>
    public void AddService(Type type, IServiceScopeFactory scopes) =>
        AddType(type, _ => PluginFactories.Scoped(type, scopes));

    private List<Type> ExportedTypes(Assembly assembly)
    {
        Type?[] types;
        try
        {
            types = assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException error)
        {
            Refuse(
                $"Part of {assembly.GetName().Name}",
                assembly.Location,
                Explain(error.LoaderExceptions[0] ?? error)
            );
            types = error.Types;
        }

        var exported = new List<Type>();
        foreach (var type in types.OfType<Type>().Where(type => type.IsClass))
        {
            Try($"The class {type.FullName}", assembly.Location, () =>
            {
                if (type.IsDefined(typeof(ExportAttribute), false))
                {
                    exported.Add(type);
                }
            });
        }

        return exported;
    }

    private void AddType(Type type, Func<PluginRole, Func<Export<IPlugin>>> compose) =>
        Try($"The class {type.FullName}", type.Assembly.Location, () =>
        {
            foreach (var export in _types.Add(type) ? type.GetCustomAttributes<ExportPluginAttribute>() : [])
            {
                var info = new PluginInfo(type, export);
                if (Declarations.FindFault(type, export, info) is { } fault)
                {
                    Refuse($"The {info} ({info.TypeName})", info.Source, fault);
                }
                else if (_plugins.Find(plugin => plugin.Role == info.Role && plugin.Id == info.Id) is { } first)
                {
                    _diagnostics.Add(
                        new(
                            HostDiagnostics.DuplicateId,
                            $"The {info} in {info.TypeName} is left out, because {first.Info.TypeName} in {first.Info.Source} has that id. Give it another id, or turn off one of the plugin entries.",
                            new Location { File = info.Source, Plugin = info.Id }
                        )
                    );
                }
                else
                {
                    _plugins.Add(new Plugin(info, compose(info.Role)));
                }
            }
        });

    /// <summary>
    /// A key such as <c>search.memory</c> must have one meaning. The plugin keeps the name, and the group's members
    /// keep their options under their own ids, so that no plugin is lost to another's choice of name.
    /// </summary>
    private void DissolveGroupsNamedLikePlugins()
    {
        foreach (var namesake in _plugins)
        {
            var members = _plugins.FindAll(plugin => plugin.Info.LeaveGroup(namesake.Id));
            if (members.Count == 0)
            {
                continue;
            }

            var message =
                $"The shared options '{namesake.Id}' cannot be set together, because the {namesake} has that id. "
                + $"Rename one of the two, or set them for each plugin: {string.Join(", ", members)}.";
            var location = new Location { File = namesake.Info.Source, Plugin = namesake.Id };
            _diagnostics.Add(new Diagnostic(HostDiagnostics.DuplicateId, message, location));
        }
    }

    private void Try(string subject, string path, Action load)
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

    private static string Explain(Exception error) =>
        error switch
        {
            BadImageFormatException => "the file is not a .NET assembly. Build the plugin again, or remove the file.",
            FileNotFoundException missing =>
                $"it needs {missing.FileName}, which is not in its folder. Build it with <EnableDynamicLoading>true</EnableDynamicLoading>.",
            CompositionFailedException =>
                $"{error.Message.ReplaceLineEndings(" ").TrimEnd('.')}. Give it a public constructor without parameters, or export what it imports.",
            _ =>
                $"{error.Message.ReplaceLineEndings(" ").TrimEnd('.', ' ')}. Build the plugin again, or turn off its entry.",
        };

    private void Refuse(string subject, string path, string reason) =>
        _diagnostics.Add(
            new(HostDiagnostics.LoadFailed, $"{subject} was not loaded: {reason}", new Location { File = path })
        );
}

using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;

namespace FlowShop.Hosting;

/// <summary>Gives one plugin folder its own copies of its libraries, native ones too.</summary>
/// <remarks>This lets plugins bring conflicting versions of a library. It is not a sandbox.</remarks>
internal sealed class PluginLoadContext : AssemblyLoadContext
{
    /// <summary>
    /// A folder has one context in the whole process, however many engines use it. A native library that is loaded
    /// through two contexts misbehaves in the first.
    /// </summary>
    private static readonly ConcurrentDictionary<string, Lazy<PluginLoadContext>> ByFolder = new();

    private readonly string _folder;

    /// <summary>
    /// One for each plugin assembly that was loaded, by its path. Each reads that assembly's .deps.json.
    /// </summary>
    private readonly ConcurrentDictionary<string, AssemblyDependencyResolver> _resolvers = new();

    private PluginLoadContext(string folder)
        : base($"FlowShop plugins in {folder}") => _folder = folder;

    /// <summary>Loads an assembly in the context of its folder.</summary>
    public static Assembly LoadPlugin(string path)
    {
        var folder = Path.GetDirectoryName(path)!;
        var context = ByFolder.GetOrAdd(folder, folder => new(() => new PluginLoadContext(folder))).Value;
        var assembly = context.LoadFromAssemblyPath(path);
        context._resolvers.GetOrAdd(path, path => new AssemblyDependencyResolver(path));
        return assembly;
    }

    /// <summary>Whether host and plugin must share this assembly, because its types cross between them.</summary>
    public static bool IsShared(string? name) =>
        name is "FlowShop.Abstractions" or "FlowShop.Moves"
        || name?.StartsWith("System.Composition", StringComparison.Ordinal) == true;

    /// <summary>Null leaves the assembly to the default context, which has the framework.</summary>
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (IsShared(assemblyName.Name))
        {
            // The name goes without its version, so that the host's copy serves a plugin built against another.
            var hostContext = GetLoadContext(typeof(PluginLoadContext).Assembly)!;
            return hostContext.LoadFromAssemblyName(new AssemblyName(assemblyName.Name!));
        }

        if (Resolve(resolver => resolver.ResolveAssemblyToPath(assemblyName)) is { } declared)
        {
            return LoadFromAssemblyPath(declared);
        }

        var inFolder = Path.Combine(_folder, $"{assemblyName.Name}.dll");
        return File.Exists(inFolder) ? LoadFromAssemblyPath(inFolder) : null;
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName)
    {
        var path = Resolve(resolver => resolver.ResolveUnmanagedDllToPath(unmanagedDllName));
        return path is null ? nint.Zero : LoadUnmanagedDllFromPath(path);
    }

    /// <summary>The first path that any of the resolvers finds.</summary>
    private string? Resolve(Func<AssemblyDependencyResolver, string?> find) =>
        _resolvers.Values.Select(find).FirstOrDefault(path => path is not null);
}

using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;

namespace FlowShop.Hosting;

/// <summary>Gives one plugin folder its own copies of its libraries, native ones too. It separates dependencies; it is no sandbox.</summary>
internal sealed class PluginLoadContext : AssemblyLoadContext
{
    // One for each folder in the whole process: a native library loaded through two contexts misbehaves in the first.
    private static readonly ConcurrentDictionary<string, Lazy<PluginLoadContext>> ByFolder = new();

    private readonly string _folder;
    private readonly ConcurrentDictionary<string, AssemblyDependencyResolver> _resolvers = new();

    private PluginLoadContext(string folder)
        : base($"FlowShop plugins in {folder}") => _folder = folder;

    public static Assembly LoadPlugin(string path)
    {
        var context = ByFolder
            .GetOrAdd(Path.GetDirectoryName(path)!, folder => new(() => new PluginLoadContext(folder)))
            .Value;
        var assembly = context.LoadFromAssemblyPath(path);
        context._resolvers.GetOrAdd(path, path => new AssemblyDependencyResolver(path));
        return assembly;
    }

    /// <summary>Whether host and plugin must share this assembly, because its types cross between them.</summary>
    public static bool IsShared(string? name) =>
        name == "FlowShop.Abstractions" || name?.StartsWith("System.Composition", StringComparison.Ordinal) == true;

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (IsShared(assemblyName.Name))
        {
            return GetLoadContext(typeof(PluginLoadContext).Assembly)!
                .LoadFromAssemblyName(new AssemblyName(assemblyName.Name!));
        }

        var beside = Path.Combine(_folder, $"{assemblyName.Name}.dll");
        var path = Resolve(resolver => resolver.ResolveAssemblyToPath(assemblyName))
            ?? (File.Exists(beside) ? beside : null);
        return path is null ? null : LoadFromAssemblyPath(path);
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        Resolve(resolver => resolver.ResolveUnmanagedDllToPath(unmanagedDllName)) is { } path
            ? LoadUnmanagedDllFromPath(path)
            : 0;

    private string? Resolve(Func<AssemblyDependencyResolver, string?> find) =>
        _resolvers.Values.Select(find).FirstOrDefault(path => path is not null);
}

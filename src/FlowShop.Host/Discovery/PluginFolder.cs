namespace FlowShop.Hosting;

/// <summary>Finds the assemblies to scan at a configured path.</summary>
internal static class PluginFolder
{
    /// <summary>The assembly itself, a folder's plugin assemblies, or the latest build of the project in the folder.</summary>
    public static List<string> Assemblies(string path)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path) ? [path] : [];
        }

        // A project's own assembly has a .deps.json beside it; the libraries that it brought have none.
        var all = Directory
            .GetFiles(path, "*.dll")
            .Where(file => !PluginLoadContext.IsShared(Path.GetFileNameWithoutExtension(file)))
            .Order(StringComparer.Ordinal)
            .ToList();
        var built = all.FindAll(file => File.Exists(Path.ChangeExtension(file, ".deps.json")));
        return built.Count > 0 ? built
            : all.Count > 0 ? all
            : LatestBuild(path);
    }

    private static List<string> LatestBuild(string folder)
    {
        var output = Path.Combine(folder, "bin");
        return Directory.Exists(output) && Directory.GetFiles(folder, "*.??proj") is [var project]
            ?
            [
                .. Directory
                    .GetFiles(output, $"{Path.GetFileNameWithoutExtension(project)}.dll", SearchOption.AllDirectories)
                    .OrderByDescending(File.GetLastWriteTimeUtc)
                    .Take(1),
            ]
            : [];
    }
}

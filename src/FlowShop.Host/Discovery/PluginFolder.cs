namespace FlowShop.Hosting;

/// <summary>Finds the assemblies to scan at a configured path.</summary>
internal static class PluginFolder
{
    /// <summary>The path may be an assembly, a folder of assemblies, or a project's folder.</summary>
    public static List<string> FindAssemblies(string path)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path) ? [path] : [];
        }

        var assemblies = Directory
            .GetFiles(path, "*.dll")
            .Where(file => !PluginLoadContext.IsShared(Path.GetFileNameWithoutExtension(file)))
            .Order(StringComparer.Ordinal)
            .ToList();
        if (assemblies.Count == 0)
        {
            return FindLatestBuild(path);
        }

        // A project's own assembly has a .deps.json beside it; the libraries that it brought have none.
        var projectAssemblies = assemblies.FindAll(file => File.Exists(Path.ChangeExtension(file, ".deps.json")));
        return projectAssemblies.Count > 0 ? projectAssemblies : assemblies;
    }

    /// <summary>
    /// The newest assembly that the folder's one project has built, in any configuration; or nothing.
    /// </summary>
    private static List<string> FindLatestBuild(string folder)
    {
        var output = Path.Combine(folder, "bin");
        if (!Directory.Exists(output))
        {
            return [];
        }

        var projects = Directory.GetFiles(folder, "*.??proj");
        if (projects.Length != 1)
        {
            return [];
        }

        var assemblyName = $"{Path.GetFileNameWithoutExtension(projects[0])}.dll";
        var builds = Directory.GetFiles(output, assemblyName, SearchOption.AllDirectories);
        return builds.MaxBy(File.GetLastWriteTimeUtc) is { } latest ? [latest] : [];
    }
}

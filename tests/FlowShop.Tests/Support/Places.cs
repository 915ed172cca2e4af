using System.Reflection;

namespace FlowShop.Tests;

/// <summary>The folders that tests need. The project file records them in the assembly's metadata.</summary>
internal static class Places
{
    /// <summary>The root of the repository.</summary>
    public static string Repository => Metadata("RepositoryRoot");

    /// <summary>The folder of the built tool.</summary>
    public static string Tool => Metadata("ToolFolder");

    /// <summary>The folder into which a project of samples/ was built.</summary>
    public static string Sample(string name) => Path.Combine(Repository, "samples", name, Metadata("BuildFolder"));

    /// <summary>The folder to which a built project of tests/Plugins was copied.</summary>
    public static string TestPlugin(string name) => Path.Combine(AppContext.BaseDirectory, "test-plugins", name);

    private static string Metadata(string key)
    {
        var entries = typeof(Places).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
        return entries.Single(entry => entry.Key == key).Value;
    }
}

using System.Reflection;

[assembly: Parallelizable(ParallelScope.Fixtures)]

namespace FlowShop.Tests;

/// <summary>Where the build put things.</summary>
internal static class Places
{
    public static string Repository => Metadata("RepositoryRoot");

    public static string Tool => Metadata("ToolFolder");

    public static string Sample(string name) => Path.Combine(Repository, "samples", name, Metadata("BuildFolder"));

    public static string TestPlugin(string name) => Path.Combine(AppContext.BaseDirectory, "test-plugins", name);

    private static string Metadata(string key) =>
        typeof(Places)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(entry => entry.Key == key)
            .Value;
}

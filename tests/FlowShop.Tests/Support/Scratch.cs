using System.Text.Json;

namespace FlowShop.Tests;

/// <summary>A temporary folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("flowshop-test-").FullName;

    /// <summary>Writes a file, whose name may include subfolders, and returns its path.</summary>
    public string Write(string name, string text)
    {
        var path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
        return path;
    }

    /// <summary>Writes a configuration file that adds these projects of tests/Plugins, and returns its path.</summary>
    public string WritePluginConfiguration(params string[] plugins)
    {
        var folders = plugins.ToDictionary(name => name, Places.TestPlugin);
        return Write("listing.json", JsonSerializer.Serialize(new { plugins = folders }));
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(Folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Windows keeps a loaded assembly's file until the process ends.
        }
    }
}

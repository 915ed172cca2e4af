using System.Text.Json;

namespace FlowShop.Tests;

/// <summary>A folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("flowshop-test-").FullName;

    public string Write(string name, string text)
    {
        var path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
        return path;
    }

    /// <summary>A configuration that adds plugins from tests/Plugins.</summary>
    public string Listing(params string[] plugins) =>
        Write(
            "listing.json",
            JsonSerializer.Serialize(new { plugins = plugins.ToDictionary(name => name, Places.TestPlugin) })
        );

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

using System.Text.Json;

namespace FlowShop.Hosting;

/// <summary>Finds the plugin packages that a program references, which need no folder and no configuration.</summary>
internal static class ReferencedPlugins
{
    private const string Prefix = "FlowShop.Plugins.";

    /// <summary>The path of each such assembly by its entry name: "or-tools" for FlowShop.Plugins.OrTools.</summary>
    public static OrderedDictionary<string, string> Find()
    {
        // The runtime lists here the path of every assembly that the program depends on.
        var dependencies = AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "";

        var found = new OrderedDictionary<string, string>();
        foreach (var path in dependencies.Split(Path.PathSeparator))
        {
            var assemblyName = Path.GetFileNameWithoutExtension(path);
            if (assemblyName.StartsWith(Prefix, StringComparison.Ordinal))
            {
                var entryName = JsonNamingPolicy.KebabCaseLower.ConvertName(assemblyName[Prefix.Length..]);
                found[entryName] = path;
            }
        }

        return found;
    }
}

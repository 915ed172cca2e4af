using System.Text.Json;

namespace FlowShop.Hosting;

/// <summary>The plugin packages that a program references, which need no folder and no configuration.</summary>
internal static class ReferencedPlugins
{
    private const string Prefix = "FlowShop.Plugins.";

    /// <summary>The entry name and path of each assembly named <c>FlowShop.Plugins.NAME</c> among the program's dependencies.</summary>
    public static OrderedDictionary<string, string> Find()
    {
        var found = new OrderedDictionary<string, string>();
        foreach (
            var path in (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "").Split(Path.PathSeparator)
        )
        {
            if (Path.GetFileNameWithoutExtension(path) is var name && name.StartsWith(Prefix, StringComparison.Ordinal))
            {
                found[JsonNamingPolicy.KebabCaseLower.ConvertName(name[Prefix.Length..])] = path;
            }
        }

        return found;
    }
}

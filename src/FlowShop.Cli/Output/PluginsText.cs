using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>Lists the plugins for a person: role by role, then the options that they share, then their files.</summary>
internal static class PluginsText
{
    private const int IdWidth = 18;

    /// <summary>Puts a line under the descriptions, which begin after two spaces, the id and one more space.</summary>
    private static readonly string Indent = new(' ', 2 + IdWidth + 1);

    public static void Write(TextWriter output, FlowShopEngine engine)
    {
        foreach (var pluginsOfRole in engine.Plugins.GroupBy(plugin => plugin.Role))
        {
            output.WriteLine(Identifier.Of(pluginsOfRole.Key));
            foreach (var plugin in pluginsOfRole)
            {
                WritePlugin(output, plugin, isDefault: engine.DefaultFor(plugin.Role) == plugin.Id);
            }

            output.WriteLine();
        }

        WriteSharedOptions(output, engine.Plugins);
        WriteSources(output, engine.Plugins);
    }

    private static void WritePlugin(TextWriter output, PluginInfo plugin, bool isDefault)
    {
        output.WriteEscapedLine($"  {plugin.Id.PadRight(IdWidth)} {plugin.Description}");
        output.WriteEscapedLine($"{Indent}({string.Join("; ", FactsAbout(plugin, isDefault))})");

        var ownOptions = plugin.Options.Where(option => !plugin.OptionGroups.ContainsKey(option.Name));
        foreach (var option in ownOptions)
        {
            output.WriteEscapedLine($"{Indent}{DescribeOption(plugin.Id, option)}");
        }
    }

    private static IEnumerable<string> FactsAbout(PluginInfo plugin, bool isDefault)
    {
        if (isDefault)
        {
            yield return "the default";
        }

        if (plugin.Extension is not null)
        {
            yield return $"for {plugin.Extension}";
        }

        // Rules are shown only beside objectives, so for solvers, bounds and pieces.
        if (plugin.Objectives.Count > 0)
        {
            yield return plugin.AnyGoal
                ? "for any objective and constraint"
                : $"for {string.Join(", ", plugin.Objectives.Select(Identifier.Of))}";

            if (plugin.Rules != ShopRules.None)
            {
                yield return $"under {string.Join(", ", Identifier.OfRules(plugin.Rules))}";
            }
        }

        if (plugin.Uses.Count > 0)
        {
            yield return $"calls {string.Join(", ", plugin.Uses.Select(Identifier.Of))}";
        }

        yield return $"{Path.GetFileNameWithoutExtension(plugin.Source)} {plugin.Version}";
    }

    /// <summary>Lists each shared option once, with the plugins that it applies to.</summary>
    private static void WriteSharedOptions(TextWriter output, IEnumerable<PluginInfo> plugins)
    {
        // Options are told apart by their whole description, since two plugins may declare one key differently.
        var uses = plugins.SelectMany(SharedOptionsOf);
        var pluginIdsByOption = uses.ToLookup(use => use.Description, use => use.PluginId);
        if (pluginIdsByOption.Count == 0)
        {
            return;
        }

        output.WriteLine("shared options (to set one for a single plugin, write that plugin's id before the dot)");
        foreach (var pluginIds in pluginIdsByOption)
        {
            output.WriteEscapedLine($"  {pluginIds.Key}");
            output.WriteEscapedLine($"{Indent}(for {string.Join(", ", pluginIds)})");
        }

        output.WriteLine();
    }

    private static IEnumerable<SharedOptionUse> SharedOptionsOf(PluginInfo plugin)
    {
        foreach (var option in plugin.Options)
        {
            if (plugin.OptionGroups.TryGetValue(option.Name, out var group))
            {
                yield return new SharedOptionUse(plugin.Id, DescribeOption(group, option));
            }
        }
    }

    /// <summary>The owner is the plugin's id or the group's name, with which the option's key begins.</summary>
    private static string DescribeOption(string owner, PluginOptionAttribute option)
    {
        var defaultSetting = $"{owner}.{option.Name}={Phrases.Value(option.DefaultValue)}";
        return $"{defaultSetting}: {option.Help} Takes {PluginInfo.DescribeValues(option)}.";
    }

    private static void WriteSources(TextWriter output, IEnumerable<PluginInfo> plugins)
    {
        var sources = plugins.Select(plugin => plugin.Source).Distinct();

        output.WriteLine("loaded from");
        foreach (var source in sources.Order(StringComparer.Ordinal))
        {
            output.WriteEscapedLine($"  {source}");
        }
    }

    private sealed record SharedOptionUse(string PluginId, string Description);
}

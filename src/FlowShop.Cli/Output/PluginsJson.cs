using System.Text.Json;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>Writes the loaded plugins and their options as JSON.</summary>
internal static class PluginsJson
{
    public static void WriteMember(Utf8JsonWriter json, FlowShopEngine engine)
    {
        var plugins = engine.Plugins.Select(plugin => DescribePlugin(plugin, engine));
        ResultJson.WriteMember(json, "plugins", plugins);
    }

    private static Dictionary<string, object?> DescribePlugin(PluginInfo plugin, FlowShopEngine engine) =>
        new()
        {
            ["role"] = Identifier.Of(plugin.Role),
            ["id"] = plugin.Id,
            ["description"] = plugin.Description,
            ["default"] = engine.DefaultFor(plugin.Role) == plugin.Id,
            ["version"] = plugin.Version,
            ["source"] = plugin.Source,
            ["extension"] = plugin.Extension,
            ["objectives"] = plugin.Objectives.Select(Identifier.Of),
            ["anyGoal"] = plugin.AnyGoal,
            ["rules"] = Identifier.OfRules(plugin.Rules),
            ["uses"] = plugin.Uses.Select(Identifier.Of),
            ["options"] = plugin.Options.Select(option => DescribeOption(option, plugin)),
        };

    /// <summary>A shared option is listed under each plugin that has it, with the name of its group.</summary>
    private static Dictionary<string, object?> DescribeOption(PluginOptionAttribute option, PluginInfo plugin)
    {
        var members = new Dictionary<string, object?>
        {
            ["name"] = option.Name,
            ["type"] = JsonTypeOf(option.DefaultValue),
            ["default"] = option.DefaultValue,
            ["minimum"] = double.IsFinite(option.Minimum) ? option.Minimum : null,
            ["maximum"] = double.IsFinite(option.Maximum) ? option.Maximum : null,
            ["choices"] = option.Choices,
            ["help"] = option.Help,
        };

        if (plugin.OptionGroups.TryGetValue(option.Name, out var group))
        {
            members["group"] = group;
        }

        return members;
    }

    private static string JsonTypeOf(object value) =>
        value switch
        {
            int => "integer",
            double => "number",
            bool => "boolean",
            _ => "string",
        };
}

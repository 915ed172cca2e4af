using FlowShop.Hosting;

namespace FlowShop.Cli;

internal sealed class PluginsCommand : ToolCommand
{
    public PluginsCommand()
        : base("plugins", "List the plugins and their options, and say why any did not load.") =>
        Add(CommonOptions.Json);

    public override IReadOnlyList<string> Examples =>
        ["flowshop plugins", "flowshop plugins --config my/plugins.json --json"];

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var engine = await invocation.UnlessInterrupted(() => invocation.Engine);
        return invocation.Finish(
            engine.Diagnostics,
            json =>
                Invocation.WriteDocument(json, engine.Diagnostics, () =>
                    ResultJson.WriteMember(json, "plugins", engine.Plugins.Select(plugin => ToJson(engine, plugin)))
                ),
            output => WriteText(output, engine)
        );
    }

    private static Dictionary<string, object?> ToJson(FlowShopEngine engine, PluginInfo plugin) =>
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
            ["rules"] = Identifier.OfRules(plugin.Rules),
            ["uses"] = plugin.Uses.Select(Identifier.Of),
            ["options"] = plugin.Options.Select(option => new Dictionary<string, object?>
            {
                ["name"] = option.Name,
                ["type"] = option.DefaultValue switch
                {
                    int => "integer",
                    double => "number",
                    bool => "boolean",
                    _ => "string",
                },
                ["default"] = option.DefaultValue,
                ["minimum"] = double.IsFinite(option.Minimum) ? option.Minimum : null,
                ["maximum"] = double.IsFinite(option.Maximum) ? option.Maximum : null,
                ["choices"] = option.Choices,
                ["help"] = option.Help,
            }),
        };

    private static void WriteText(TextWriter output, FlowShopEngine engine)
    {
        foreach (var role in engine.Plugins.GroupBy(plugin => plugin.Role))
        {
            output.WriteLine(Identifier.Of(role.Key));
            foreach (var plugin in role)
            {
                string?[] facts =
                [
                    engine.DefaultFor(plugin.Role) == plugin.Id ? "the default" : null,
                    plugin.Extension is { } extension ? $"for {extension}" : null,
                    plugin.Objectives.Count > 0
                        ? $"for {string.Join(", ", plugin.Objectives.Select(Identifier.Of))}"
                        : null,
                    plugin.Rules != ShopRules.None && plugin.Objectives.Count > 0
                        ? $"under {string.Join(", ", Identifier.OfRules(plugin.Rules))}"
                        : null,
                    plugin.Uses.Count > 0 ? $"calls {string.Join(", ", plugin.Uses.Select(Identifier.Of))}" : null,
                    $"{Path.GetFileNameWithoutExtension(plugin.Source)} {plugin.Version}",
                ];
                Line(output, $"  {plugin.Id, -18} {plugin.Description}");
                Line(output, $"{"", 21}({string.Join("; ", facts.OfType<string>())})");
                foreach (var option in plugin.Options)
                {
                    Line(
                        output,
                        $"{"", 21}{plugin.Id}.{option.Name}={ResultText.Show(option.DefaultValue)}: {option.Help} Takes {PluginInfo.DescribeValues(option)}."
                    );
                }
            }

            output.WriteLine();
        }

        output.WriteLine("loaded from");
        foreach (var source in engine.Plugins.Select(plugin => plugin.Source).Distinct().Order(StringComparer.Ordinal))
        {
            Line(output, $"  {source}");
        }
    }

    private static void Line(TextWriter output, string text) => output.WriteLine(Terminal.Plain(text));
}

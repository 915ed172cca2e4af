namespace FlowShop.Cli;

/// <summary><c>flowshop plugins</c>: lists what the engine has loaded.</summary>
internal sealed class PluginsCommand : ToolCommand
{
    public PluginsCommand()
        : base("plugins", "List the plugins and their options, and say why any did not load.") =>
        Add(CommonOptions.Json);

    public override IReadOnlyList<string> Examples =>
        ["flowshop plugins", "flowshop plugins --config my/plugins.json --json"];

    public override async Task<ExitStatus> RunAsync(CommandContext context)
    {
        var engine = await context.RunUntilInterruptedAsync(() => context.Engine);

        var output = new CommandOutput(engine.Diagnostics)
        {
            WriteJson = JsonEnvelope.Around(json => PluginsJson.WriteMember(json, engine), engine.Diagnostics),
            WriteText = text => PluginsText.Write(text, engine),
        };
        return context.Finish(output);
    }
}

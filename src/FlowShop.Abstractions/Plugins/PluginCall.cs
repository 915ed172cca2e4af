namespace FlowShop;

/// <summary>The host's side of a <see cref="PluginContext"/>.</summary>
internal sealed record PluginCall(
    PluginOptions Options,
    Action<Diagnostic> Report,
    SettingNames SettingNames,
    CancellationToken CancellationToken
);

namespace FlowShop.Cli;

internal enum ExitStatus
{
    Success = 0,

    /// <summary>There is a result, and an analyzer's error, a diagnostic that the configuration raised to one, or a regression.</summary>
    GateFailed = 1,
    BadInput = 2,
    PluginFailed = 3,
    Interrupted = 130,
}

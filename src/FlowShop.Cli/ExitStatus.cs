namespace FlowShop.Cli;

internal enum ExitStatus
{
    Success = 0,

    /// <summary>There is a result, and a diagnostic that the configuration raised to an error.</summary>
    GateFailed = 1,
    BadInput = 2,
    PluginFailed = 3,
    Interrupted = 130,
}

namespace FlowShop.Cli;

/// <summary>The number that the process ends with. Scripts rely on these values.</summary>
internal enum ExitStatus
{
    Success = 0,

    /// <summary>
    /// There is a result, but it failed a check. That is a broken constraint, an analyzer's error, a diagnostic that
    /// the configuration raised to an error, a saved plan whose value has changed, or a regression in a comparison.
    /// </summary>
    GateFailed = 1,

    /// <summary>The user can mend it: a wrong argument, input or configuration, or an unwritable output.</summary>
    BadInput = 2,

    /// <summary>A plugin threw an exception, or gave an answer that the host refused.</summary>
    PluginFailed = 3,

    /// <summary>The status that shells give after Ctrl+C: 128 plus the number of SIGINT.</summary>
    Interrupted = 130,
}

namespace FlowShop.Hosting;

/// <summary>The descriptors of the diagnostics that the host reports.</summary>
public static class HostDiagnostics
{
    /// <summary>FS0001: a part of the request is out of range, or an output cannot be written.</summary>
    public static DiagnosticDescriptor InvalidRequest { get; } =
        new("FS0001", "An argument is wrong", "Usage", Severity.Error);

    /// <summary>FS0002: a layer of configuration has an unknown key or a wrong value.</summary>
    public static DiagnosticDescriptor InvalidConfiguration { get; } =
        new("FS0002", "The configuration is wrong", "Usage", Severity.Error);

    /// <summary>FS0003: no plugin, variant or diagnostic has the name that was given.</summary>
    public static DiagnosticDescriptor UnknownId { get; } = new("FS0003", "An id is unknown", "Usage", Severity.Error);

    /// <summary>FS0004: a plugin has no such option, or does not allow the value.</summary>
    public static DiagnosticDescriptor InvalidOption { get; } =
        new("FS0004", "A plugin option is unknown or out of range", "Usage", Severity.Error);

    /// <summary>FS0005: a plugin lacks the objective or one of the shop's rules.</summary>
    public static DiagnosticDescriptor NotHandled { get; } =
        new("FS0005", "A plugin does not handle this problem", "Usage", Severity.Error);

    /// <summary>FS0006: a part or an option was chosen, but its plugin was never called.</summary>
    public static DiagnosticDescriptor NeverCalled { get; } =
        new("FS0006", "A chosen part or option had no effect", "Usage", Severity.Warning);

    /// <summary>FS0007: the queue is full, or the host is shutting down.</summary>
    public static DiagnosticDescriptor Busy { get; } =
        new("FS0007", "The host takes no more solves", "Usage", Severity.Error);

    /// <summary>FS3001: a plugin is left out because it could not be loaded.</summary>
    public static DiagnosticDescriptor LoadFailed { get; } =
        new("FS3001", "A plugin could not be loaded", "Plugins", Severity.Warning);

    /// <summary>FS3002: a plugin has the id of another of its role, or of a group of shared options.</summary>
    public static DiagnosticDescriptor DuplicateId { get; } =
        new("FS3002", "Two plugins have one id", "Plugins", Severity.Warning);

    /// <summary>FS3003: a plugin threw an exception.</summary>
    public static DiagnosticDescriptor PluginThrew { get; } =
        new("FS3003", "A plugin threw an exception", "Plugins", Severity.Error);

    /// <summary>FS3004: what a plugin returned or reported is wrong.</summary>
    public static DiagnosticDescriptor VerificationFailed { get; } =
        new("FS3004", "A plugin's answer failed verification", "Plugins", Severity.Error);

    /// <summary>FS3005: a plugin ignored cancellation, and was left running.</summary>
    public static DiagnosticDescriptor IgnoredCancellation { get; } =
        new("FS3005", "A plugin did not stop when asked", "Plugins", Severity.Warning);

    /// <summary>FS3006: no schedule was found in time, so the jobs are in the input's order.</summary>
    public static DiagnosticDescriptor NoScheduleInTime { get; } =
        new("FS3006", "The run ended before a schedule was found", "Plugins", Severity.Warning);

    /// <summary>FS3007: an analyzer failed, which does not fail the request.</summary>
    public static DiagnosticDescriptor AnalyzerFailed { get; } =
        new("FS3007", "An analyzer failed", "Plugins", Severity.Warning);

    /// <summary>FS3008: the analysis was cut short, and could have added only notes.</summary>
    public static DiagnosticDescriptor AnalysisCutShort { get; } =
        new("FS3008", "The analysis ran out of budget", "Plugins", Severity.Info);

    /// <summary>FS3009: the analysis was cut short, and may have missed a warning.</summary>
    public static DiagnosticDescriptor CheckCutShort { get; } =
        new("FS3009", "An analyzer that can warn ran out of budget", "Plugins", Severity.Warning);

    /// <summary>FS3010: an analyzer was not run, since it lacks one of the shop's rules.</summary>
    public static DiagnosticDescriptor AnalyzerSkipped { get; } =
        new("FS3010", "An analyzer does not handle the shop's rules", "Plugins", Severity.Info);

    /// <summary>
    /// FS3011: a solver returned a worse order than one that it had found, so the host took that one.
    /// </summary>
    public static DiagnosticDescriptor AnswerReplaced { get; } =
        new("FS3011", "A solver's answer was replaced by a cheaper order", "Plugins", Severity.Warning);

    /// <summary>FS3012: a class implements a contract, but lacks the export attribute that would load it.</summary>
    public static DiagnosticDescriptor NotExported { get; } =
        new("FS3012", "A class implements a contract and is not exported", "Plugins", Severity.Warning);

    /// <summary>FS3013: a saved plan was made with a plugin that is not loaded.</summary>
    public static DiagnosticDescriptor PlanNotChecked { get; } =
        new("FS3013", "A saved plan cannot be checked without its plugin", "Plugins", Severity.Warning);

    /// <summary>These descriptors, and those for faults in an input.</summary>
    internal static IReadOnlyList<DiagnosticDescriptor> All =>
        [
            InvalidRequest,
            InvalidConfiguration,
            UnknownId,
            InvalidOption,
            NotHandled,
            NeverCalled,
            Busy,
            LoadFailed,
            DuplicateId,
            PluginThrew,
            VerificationFailed,
            IgnoredCancellation,
            NoScheduleInTime,
            AnalyzerFailed,
            AnalysisCutShort,
            CheckCutShort,
            AnalyzerSkipped,
            AnswerReplaced,
            NotExported,
            PlanNotChecked,
            .. InputDiagnostics.All,
        ];
}

namespace FlowShop.Hosting;

/// <summary>The kinds of diagnostic that the host reports.</summary>
public static class HostDiagnostics
{
    /// <summary>FS0001.</summary>
    public static DiagnosticDescriptor InvalidRequest { get; } =
        new("FS0001", "An argument is wrong", "Usage", Severity.Error);

    /// <summary>FS0002.</summary>
    public static DiagnosticDescriptor InvalidConfiguration { get; } =
        new("FS0002", "The configuration is wrong", "Usage", Severity.Error);

    /// <summary>FS0003.</summary>
    public static DiagnosticDescriptor UnknownId { get; } = new("FS0003", "An id is unknown", "Usage", Severity.Error);

    /// <summary>FS0004.</summary>
    public static DiagnosticDescriptor InvalidOption { get; } =
        new("FS0004", "A plugin option is unknown or out of range", "Usage", Severity.Error);

    /// <summary>FS0005.</summary>
    public static DiagnosticDescriptor NotHandled { get; } =
        new("FS0005", "A plugin does not handle this problem", "Usage", Severity.Error);

    /// <summary>FS0006.</summary>
    public static DiagnosticDescriptor NeverCalled { get; } =
        new("FS0006", "A chosen part or option had no effect", "Usage", Severity.Warning);

    /// <summary>FS0007.</summary>
    public static DiagnosticDescriptor Busy { get; } =
        new("FS0007", "The host takes no more solves", "Usage", Severity.Error);

    /// <summary>FS3001.</summary>
    public static DiagnosticDescriptor LoadFailed { get; } =
        new("FS3001", "A plugin could not be loaded", "Plugins", Severity.Warning);

    /// <summary>FS3002.</summary>
    public static DiagnosticDescriptor DuplicateId { get; } =
        new("FS3002", "Two plugins have one id", "Plugins", Severity.Warning);

    /// <summary>FS3003.</summary>
    public static DiagnosticDescriptor PluginThrew { get; } =
        new("FS3003", "A plugin threw an exception", "Plugins", Severity.Error);

    /// <summary>FS3004.</summary>
    public static DiagnosticDescriptor VerificationFailed { get; } =
        new("FS3004", "A plugin's answer failed verification", "Plugins", Severity.Error);

    /// <summary>FS3005.</summary>
    public static DiagnosticDescriptor IgnoredCancellation { get; } =
        new("FS3005", "A plugin did not stop when asked", "Plugins", Severity.Warning);

    /// <summary>FS3006.</summary>
    public static DiagnosticDescriptor NoScheduleInTime { get; } =
        new("FS3006", "The run ended before a schedule was found", "Plugins", Severity.Warning);

    /// <summary>FS3007.</summary>
    public static DiagnosticDescriptor AnalyzerFailed { get; } =
        new("FS3007", "An analyzer failed", "Plugins", Severity.Warning);

    /// <summary>FS3008.</summary>
    public static DiagnosticDescriptor AnalysisCutShort { get; } =
        new("FS3008", "The analysis ran out of budget", "Plugins", Severity.Info);

    /// <summary>FS3009.</summary>
    public static DiagnosticDescriptor CheckCutShort { get; } =
        new("FS3009", "An analyzer that can warn ran out of budget", "Plugins", Severity.Warning);

    /// <summary>FS3010.</summary>
    public static DiagnosticDescriptor AnalyzerSkipped { get; } =
        new("FS3010", "An analyzer does not handle the shop's rules", "Plugins", Severity.Info);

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
            .. InputDiagnostics.All,
        ];
}

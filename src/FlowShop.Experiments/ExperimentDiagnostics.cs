namespace FlowShop.Experiments;

/// <summary>The descriptors of the diagnostics that a comparison reports, beside the host's.</summary>
public static class ExperimentDiagnostics
{
    private const string Category = "Experiments";

    /// <summary>FS6001: the experiment, or a file that it names, is wrong.</summary>
    public static DiagnosticDescriptor InvalidExperiment { get; } =
        new("FS6001", "The experiment is wrong", Category, Severity.Error);

    /// <summary>FS6002: the results folder cannot be read or written, or is in use.</summary>
    public static DiagnosticDescriptor FolderUnusable { get; } =
        new("FS6002", "The experiment's folder cannot be used", Category, Severity.Error);

    /// <summary>FS6003: a worker does not start, or its engine differs from the comparison's.</summary>
    public static DiagnosticDescriptor WorkerUnusable { get; } =
        new("FS6003", "A worker does not start, or has other plugins", Category, Severity.Error);

    /// <summary>FS6004: stored runs are out of date, or their log is damaged.</summary>
    public static DiagnosticDescriptor StaleRuns { get; } =
        new("FS6004", "Stored runs are out of date or damaged", Category, Severity.Warning);

    /// <summary>FS6005: some of a variant's runs failed.</summary>
    public static DiagnosticDescriptor RunsFailed { get; } = new("FS6005", "Runs failed", Category, Severity.Warning);

    /// <summary>FS6006: something weakens the comparison, such as too few instances.</summary>
    public static DiagnosticDescriptor Caveat { get; } =
        new("FS6006", "Something weakens the comparison", Category, Severity.Warning);

    /// <summary>FS6007: the report was written although runs are missing.</summary>
    public static DiagnosticDescriptor Incomplete { get; } =
        new("FS6007", "Runs are missing", Category, Severity.Warning);
}

namespace FlowShop.Plugins.Approximation;

/// <summary>What the paper's algorithms report when they cannot finish their work.</summary>
internal static class ApproximationDiagnostics
{
    public static DiagnosticDescriptor DerandomizationCutShort { get; } =
        new("FS4001", "The derandomization was cut short", "Solvers", Severity.Warning);

    public static DiagnosticDescriptor LpNotConverged { get; } =
        new("FS4002", "The LP did not converge", "Solvers", Severity.Warning);

    public static DiagnosticDescriptor GroupingsNotTried { get; } =
        new("FS4004", "Not every grouping was tried", "Solvers", Severity.Info);
}

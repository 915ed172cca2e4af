namespace FlowShop.Plugins.Approximation;

internal static class ApproximationDiagnostics
{
    public static DiagnosticDescriptor CutShort { get; } =
        new("FS4001", "The derandomization was cut short", "Solvers", Severity.Warning);

    public static DiagnosticDescriptor NotConverged { get; } =
        new("FS4002", "The LP did not converge", "Solvers", Severity.Warning);

    public static DiagnosticDescriptor OffsetsLeft { get; } =
        new("FS4004", "Not every grouping was tried", "Solvers", Severity.Info);
}

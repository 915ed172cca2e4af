namespace FlowShop.Plugins.Search;

/// <summary>The descriptors of what the searches report.</summary>
internal static class SearchDiagnostics
{
    public static DiagnosticDescriptor IgnoredByPiece { get; } =
        new("FS4005", "A piece of the search ignored an option", "Solvers", Severity.Warning);

    public static DiagnosticDescriptor OtherSearchForPieces { get; } =
        new("FS4006", "Choosing a piece changed which search ran", "Solvers", Severity.Warning);
}

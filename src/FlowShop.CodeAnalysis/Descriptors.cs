using Microsoft.CodeAnalysis;

namespace FlowShop.CodeAnalysis;

/// <summary>The diagnostics that plugin code can get as it is compiled.</summary>
/// <remarks>
/// What the host would refuse to load is an error. What would only make results unreliable is a warning.
/// </remarks>
internal static class Descriptors
{
    public static DiagnosticDescriptor LacksContract { get; } =
        Create(
            "FS5001",
            DiagnosticSeverity.Error,
            "An exported class lacks its contract",
            "'{0}' is exported but does not implement {1}. Add the interface, or remove the attribute."
        );

    public static DiagnosticDescriptor CannotBeCreated { get; } =
        Create(
            "FS5002",
            DiagnosticSeverity.Error,
            "An exported class cannot be created",
            "The host cannot create '{0}': {1}"
        );

    public static DiagnosticDescriptor MalformedId { get; } =
        Create(
            "FS5003",
            DiagnosticSeverity.Error,
            "An id is malformed",
            "'{0}' is not a valid id. Use lower-case letters and digits, in words joined by hyphens."
        );

    public static DiagnosticDescriptor DuplicateId { get; } =
        Create(
            "FS5004",
            DiagnosticSeverity.Error,
            "Two plugins have one id",
            "'{0}' has the id '{1}' of '{2}'. Give it an id of its own.",
            WellKnownDiagnosticTags.CompilationEnd
        );

    public static DiagnosticDescriptor MutableStatic { get; } =
        Create(
            "FS5005",
            DiagnosticSeverity.Warning,
            "A plugin has mutable static state",
            "'{0}' is shared by all runs, which may overlap. Make it an instance member, or immutable."
        );

    public static DiagnosticDescriptor UnseededRandom { get; } =
        Create(
            "FS5006",
            DiagnosticSeverity.Warning,
            "A plugin has unseeded randomness",
            "'{0}' differs from run to run, so no result can be repeated. Use the context's Random, or a fixed seed."
        );

    private static DiagnosticDescriptor Create(
        string id,
        DiagnosticSeverity severity,
        string title,
        string messageFormat,
        params string[] tags
    ) => new(id, title, messageFormat, category: "FlowShop", severity, isEnabledByDefault: true, customTags: tags);
}

using Microsoft.CodeAnalysis;

namespace FlowShop.CodeAnalysis;

/// <summary>The compile-time rules. What the host would refuse to load is an error.</summary>
internal static class Rules
{
    public static DiagnosticDescriptor LacksContract { get; } =
        new(
            "FS5001",
            "An exported class lacks its contract",
            "'{0}' is exported but does not implement {1}. Add the interface, or remove the attribute.",
            "FlowShop",
            DiagnosticSeverity.Error,
            true
        );

    public static DiagnosticDescriptor CannotBeCreated { get; } =
        new(
            "FS5002",
            "An exported class cannot be created",
            "The host cannot create '{0}': {1}",
            "FlowShop",
            DiagnosticSeverity.Error,
            true
        );

    public static DiagnosticDescriptor MalformedId { get; } =
        new(
            "FS5003",
            "An id is malformed",
            "'{0}' is not a valid id. Use lower-case letters and digits, in words joined by hyphens.",
            "FlowShop",
            DiagnosticSeverity.Error,
            true
        );

    public static DiagnosticDescriptor DuplicateId { get; } =
        new(
            "FS5004",
            "Two plugins have one id",
            "'{0}' has the id '{1}' of '{2}'. Give it an id of its own.",
            "FlowShop",
            DiagnosticSeverity.Error,
            true,
            customTags: WellKnownDiagnosticTags.CompilationEnd
        );

    public static DiagnosticDescriptor MutableStatic { get; } =
        new(
            "FS5005",
            "A plugin has mutable static state",
            "'{0}' is shared by all runs, which may overlap. Make it an instance member, or immutable.",
            "FlowShop",
            DiagnosticSeverity.Warning,
            true
        );

    public static DiagnosticDescriptor UnseededRandom { get; } =
        new(
            "FS5006",
            "A plugin has unseeded randomness",
            "'{0}' differs from run to run, so no result can be repeated. Use the context's Random, or a fixed seed.",
            "FlowShop",
            DiagnosticSeverity.Warning,
            true
        );
}

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FlowShop.CodeAnalysis;

/// <summary>Tells plugin code from the rest of a compilation, so that an embedding program's own code is left alone.</summary>
internal sealed class PluginScope
{
    private readonly INamedTypeSymbol _export;

    private PluginScope(INamedTypeSymbol export, bool isPluginProject) =>
        (_export, IsPluginProject) = (export, isPluginProject);

    /// <summary>Whether the project sets <c>EnableDynamicLoading</c>. Then all of it is plugin code, and MEF creates its classes.</summary>
    public bool IsPluginProject { get; }

    /// <summary>Null if the compilation does not reference FlowShop.</summary>
    public static PluginScope? Of(Compilation compilation, AnalyzerOptions options) =>
        compilation.GetTypeByMetadataName("FlowShop.ExportPluginAttribute") is not { } export
            ? null
            : new(
                export,
                options.AnalyzerConfigOptionsProvider.GlobalOptions.TryGetValue(
                    "build_property.EnableDynamicLoading",
                    out var value
                )
                    && bool.TryParse(value, out var isSet)
                    && isSet
            );

    public IEnumerable<AttributeData> ExportsOf(INamedTypeSymbol type) =>
        type.GetAttributes()
            .Where(attribute => SymbolEqualityComparer.Default.Equals(attribute.AttributeClass?.BaseType, _export));

    public bool Contains(ISymbol symbol) =>
        IsPluginProject || (symbol.ContainingType is { } type && (ExportsOf(type).Any() || Contains(type)));
}

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FlowShop.CodeAnalysis;

/// <summary>
/// Tells plugin code from the rest of a compilation, so that an embedding program's own code is left alone.
/// </summary>
internal sealed class PluginScope
{
    /// <summary>The base class of every role's export attribute.</summary>
    private readonly INamedTypeSymbol _exportBaseType;

    private PluginScope(INamedTypeSymbol exportBaseType, bool isPluginProject)
    {
        _exportBaseType = exportBaseType;
        IsPluginProject = isPluginProject;
    }

    /// <summary>
    /// Whether the project sets <c>EnableDynamicLoading</c>. Then all of it is plugin code, and MEF creates its
    /// classes.
    /// </summary>
    public bool IsPluginProject { get; }

    /// <summary>Returns null if the compilation does not reference FlowShop.</summary>
    public static PluginScope? Of(Compilation compilation, AnalyzerOptions options)
    {
        var exportBaseType = compilation.GetTypeByMetadataName("FlowShop.ExportPluginAttribute");
        if (exportBaseType is null)
        {
            return null;
        }

        return new PluginScope(exportBaseType, EnablesDynamicLoading(options));
    }

    /// <summary>The export attributes of a type, such as <c>[ExportSolver]</c>.</summary>
    public IEnumerable<AttributeData> ExportsOf(INamedTypeSymbol type) => type.GetAttributes().Where(IsExport);

    /// <summary>
    /// Whether a symbol is plugin code. Outside a plugin project, it must be inside an exported class.
    /// </summary>
    public bool Contains(ISymbol symbol)
    {
        if (IsPluginProject)
        {
            return true;
        }

        var outerType = symbol.ContainingType;
        if (outerType is null)
        {
            return false;
        }

        return ExportsOf(outerType).Any() || Contains(outerType);
    }

    private static bool EnablesDynamicLoading(AnalyzerOptions options)
    {
        var properties = options.AnalyzerConfigOptionsProvider.GlobalOptions;
        properties.TryGetValue("build_property.EnableDynamicLoading", out var text);
        return bool.TryParse(text, out var isEnabled) && isEnabled;
    }

    private bool IsExport(AttributeData attribute) =>
        SymbolEqualityComparer.Default.Equals(attribute.AttributeClass?.BaseType, _exportBaseType);
}

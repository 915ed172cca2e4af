using System.Composition;

namespace FlowShop;

/// <summary>Exports an <see cref="IExporter"/>.</summary>
/// <param name="id">The exporter's name.</param>
/// <param name="description">One line on what it writes.</param>
/// <param name="extension">How the names of its files end, such as <c>.html</c>.</param>
[MetadataAttribute]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportExporterAttribute(string id, string description, string extension)
    : ExportPluginAttribute(typeof(IExporter), PluginRole.Exporter, id, description)
{
    /// <summary>How the names of its files end. Of several that fit a name, the longest wins.</summary>
    public string Extension { get; } = extension;

    /// <summary>The shop rules that it can show; none unless set. A plan with any other is refused.</summary>
    public ShopRules Rules { get; init; }

    /// <summary>
    /// Whether it takes constraints, and an objective that is no member of <see cref="Objective"/>. It is refused such
    /// a result unless set.
    /// </summary>
    /// <remarks>
    /// Take the name from <see cref="SolveResult.ObjectiveId"/>, and the values from the result. Make it plain if the
    /// result has <see cref="SolveResult.Violations"/>.
    /// </remarks>
    public bool AnyGoal { get; init; }
}

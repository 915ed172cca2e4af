using System.Composition;

namespace FlowShop;

/// <summary>Exports an <see cref="IAnalyzer"/>.</summary>
/// <param name="id">The analyzer's name.</param>
/// <param name="description">One line on what it reports.</param>
[MetadataAttribute]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportAnalyzerAttribute(string id, string description)
    : ExportPluginAttribute(typeof(IAnalyzer), PluginRole.Analyzer, id, description)
{
    /// <summary>
    /// The shop rules that its findings hold under; none unless set. It is not run on a shop with any other.
    /// </summary>
    public ShopRules Rules { get; init; }

    /// <summary>
    /// Whether it takes constraints, and an objective that is no member of <see cref="Objective"/>. It is not run for
    /// either unless set.
    /// </summary>
    /// <remarks>
    /// Take the name from <see cref="SolveResult.ObjectiveId"/>, and the values from the result. Heed
    /// <see cref="SolveResult.IsAllowed"/>, and suggest no other order, since that may be forbidden.
    /// </remarks>
    public bool AnyGoal { get; init; }
}

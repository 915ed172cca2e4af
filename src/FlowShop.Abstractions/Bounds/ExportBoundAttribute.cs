using System.Composition;

namespace FlowShop;

/// <summary>Exports an <see cref="IBound"/>.</summary>
/// <param name="id">The name that users choose it by.</param>
/// <param name="description">One line on what it does.</param>
[MetadataAttribute]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportBoundAttribute(string id, string description)
    : ExportPluginAttribute(typeof(IBound), PluginRole.Bound, id, description)
{
    /// <summary>The objectives that it bounds; the makespan unless set.</summary>
    public Objective[] Objectives { get; init; } = [Objective.Makespan];

    /// <summary>
    /// The shop rules that its bound holds under; none unless set. It is not run on a shop with any other.
    /// </summary>
    public ShopRules Rules { get; init; }
}

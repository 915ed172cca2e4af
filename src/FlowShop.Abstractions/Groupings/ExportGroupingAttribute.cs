using System.Composition;

namespace FlowShop;

/// <summary>Exports an <see cref="IGrouping"/>.</summary>
/// <param name="id">The name that users choose it by.</param>
/// <param name="description">One line on what it does.</param>
[MetadataAttribute]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportGroupingAttribute(string id, string description)
    : ExportPluginAttribute(typeof(IGrouping), PluginRole.Grouping, id, description);

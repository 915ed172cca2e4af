using System.Composition;

namespace FlowShop.Moves;

/// <summary>Exports an <see cref="ILocalSearch"/>. It is given every objective and every rule.</summary>
/// <param name="id">The name that users choose it by.</param>
/// <param name="description">One line on what it does.</param>
[MetadataAttribute]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportLocalSearchAttribute(string id, string description)
    : ExportPluginAttribute(typeof(ILocalSearch), PluginRole.LocalSearch, id, description);

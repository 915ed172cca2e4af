using System.Composition;

namespace FlowShop;

/// <summary>
/// Exports an <see cref="IConstraint"/>. It is given every shop rule, since it is told each job's times.
/// </summary>
/// <param name="id">The name that users choose it by.</param>
/// <param name="description">One line on what it asks of a schedule.</param>
[MetadataAttribute]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportConstraintAttribute(string id, string description)
    : ExportPluginAttribute(typeof(IConstraint), PluginRole.Constraint, id, description)
{
    /// <inheritdoc cref="ExportObjectiveAttribute.UsesOperations"/>
    public bool UsesOperations { get; init; }
}

using System.Composition;

namespace FlowShop;

/// <summary>
/// Exports an <see cref="IObjective"/>. It is given every shop rule, since it is told each job's times.
/// </summary>
/// <param name="id">The name that users choose it by.</param>
/// <param name="description">One line on what it measures.</param>
[MetadataAttribute]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportObjectiveAttribute(string id, string description)
    : ExportPluginAttribute(typeof(IObjective), PluginRole.Objective, id, description)
{
    /// <summary>Whether the cost with one more job is never below the cost without it.</summary>
    /// <remarks>
    /// A search then gives up on an order as soon as its first jobs cost too much, which is much faster.
    /// </remarks>
    public bool NeverFalls { get; init; }

    /// <summary>Whether it asks for <see cref="PlacedJob.StartTickOn"/>. The search then cannot use vectors.</summary>
    public bool UsesOperations { get; init; }
}

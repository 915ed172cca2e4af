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

    /// <summary>
    /// Whether each job adds a cost that follows from nothing but that job and its end, and is no less for a later end.
    /// </summary>
    /// <remarks>
    /// Tardiness is such a sum, and a count of colour changes is not. It implies <see cref="NeverFalls"/>. A search
    /// then asks only about the jobs that a move delays, which makes it nearly as fast as for a built-in objective.
    /// </remarks>
    public bool IsRegularSum { get; init; }

    /// <summary>Whether it asks for <see cref="PlacedJob.StartTickOn"/>. The search then cannot use vectors.</summary>
    public bool UsesOperations { get; init; }
}

using System.Composition;

namespace FlowShop;

/// <summary>Exports an <see cref="ISolver"/>. What it does not declare here, it is never given.</summary>
/// <param name="id">The name that users choose it by.</param>
/// <param name="description">One line on what it does.</param>
[MetadataAttribute]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportSolverAttribute(string id, string description)
    : ExportPluginAttribute(typeof(ISolver), PluginRole.Solver, id, description)
{
    /// <summary>The objectives that it handles; the makespan unless set.</summary>
    public Objective[] Objectives { get; init; } = [Objective.Makespan];

    /// <summary>The shop rules that it handles; none unless set. A shop with any other is refused.</summary>
    public ShopRules Rules { get; init; }

    /// <summary>The roles that it calls on through <see cref="SolverContext.Parts"/>.</summary>
    public PluginRole[] Uses { get; init; } = [];
}

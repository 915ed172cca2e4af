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

    /// <summary>
    /// Whether it also handles any <see cref="Goal"/>, such as a plugin's objective, a weighted sum or constraints.
    /// </summary>
    /// <remarks>
    /// Declare it only for a solver that takes all its costs from its context, an <see cref="Evaluator"/> or a working
    /// order, and that prunes with nothing but <see cref="Evaluator.LeastFinalCost"/> or a <see cref="PrefixBound"/>.
    /// </remarks>
    public bool AnyGoal { get; init; }

    /// <summary>The shop rules that it handles; none unless set. A shop with any other is refused.</summary>
    public ShopRules Rules { get; init; }

    /// <summary>
    /// Whether it keeps a rule that the host does not know, so that no order but its own may be the result.
    /// </summary>
    /// <remarks>
    /// Its answer is then always <see cref="Solution.IsFinal"/>, and its calls are always
    /// <see cref="SubSolve.Detached"/>. <see cref="SolverContext.Best"/> holds only what it has reported itself, which
    /// is what the user gets if it fails or is cut short. It fails if it has then reported nothing.
    /// </remarks>
    public bool KeepsOwnRules { get; init; }

    /// <summary>The roles that it calls on through <see cref="SolverContext.Parts"/>.</summary>
    public PluginRole[] Uses { get; init; } = [];
}

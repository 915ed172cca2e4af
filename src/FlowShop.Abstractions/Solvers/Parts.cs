namespace FlowShop;

/// <summary>
/// The plugins that a solver may call, as chosen for this request. The host verifies what each returns.
/// </summary>
/// <remarks>
/// A solver lists each role that it calls in <see cref="ExportSolverAttribute.Uses"/>. A part that fails throws
/// <see cref="PluginException"/>; one that is cancelled throws <see cref="OperationCanceledException"/>.
/// Decomposers, estimators and groupings work on times alone, and get the shop without its rules.
/// </remarks>
public abstract class Parts
{
    private protected Parts() { }

    /// <summary>
    /// Whether the user chose a destruction, a local search or an acceptance, or set an option of one.
    /// </summary>
    /// <remarks>A solver that picks among searches should then pick one that calls on those roles.</remarks>
    public abstract bool HasChosenPieces { get; }

    /// <summary>
    /// Runs another solver. On the same shop and objective it starts from the caller's best, and its improvements count
    /// as the caller's, unless the request says otherwise.
    /// </summary>
    /// <returns>Its best order and its best bound. A solver that runs out of time still gives an order.</returns>
    public abstract Solution Solve(SubSolve request);

    /// <summary>Decomposes the solver's instance with the request's decomposer.</summary>
    public abstract Decomposition Decompose();

    /// <summary>Starts the request's estimator on a decomposition, with no job placed.</summary>
    public abstract Estimate StartEstimate(Decomposition decomposition);

    /// <summary>Groups the solver's jobs with the request's grouping.</summary>
    /// <param name="completionTimes">Each job's completion time in a relaxation, in ticks.</param>
    /// <param name="evaluate">
    /// The cost of the schedule that the solver would make of some groups, for a grouping that tries several.
    /// </param>
    public abstract JobGroups Group(ReadOnlySpan<double> completionTimes, Func<JobGroups, long> evaluate);

    /// <summary>Begins a linear program with these variables on the request's backend.</summary>
    public abstract LinearProgram CreateLinearProgram(ReadOnlySpan<LpVariable> variables);

    /// <summary>
    /// Runs every bound plugin for the solver's objective and rules, and returns the best bound known. The host keeps
    /// it for the result in the name of the plugin that gave it, so the solver need not repeat it. A bound plugin that
    /// fails is reported and skipped.
    /// </summary>
    /// <param name="time">What the plugins may spend together; null for all of the solver's budget.</param>
    /// <param name="only">The id of the one plugin to run; null for all.</param>
    public abstract long ComputeLowerBound(TimeSpan? time = null, string? only = null);
}

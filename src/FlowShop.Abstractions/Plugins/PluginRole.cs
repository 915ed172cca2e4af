namespace FlowShop;

/// <summary>The job that a plugin does. Each role has a contract and an export attribute.</summary>
public enum PluginRole
{
    /// <summary>Orders the jobs: <see cref="ISolver"/>.</summary>
    Solver,

    /// <summary>Writes the times as a weighted sum of matchings: <see cref="IDecomposer"/>.</summary>
    Decomposer,

    /// <summary>Scores each next job for the derandomization: <see cref="IEstimator"/>.</summary>
    Estimator,

    /// <summary>Groups jobs by their completion times in the LP: <see cref="IGrouping"/>.</summary>
    Grouping,

    /// <summary>Solves a linear program that grows by rows: <see cref="ILpBackend"/>.</summary>
    LpBackend,

    /// <summary>Proves that no order does better than a cost: <see cref="IBound"/>.</summary>
    Bound,

    /// <summary>Reports diagnostics on an instance or a result: <see cref="IAnalyzer"/>.</summary>
    Analyzer,

    /// <summary>Turns an input into an instance: <see cref="IReader"/>.</summary>
    Reader,

    /// <summary>Writes a result in a file format: <see cref="IExporter"/>.</summary>
    Exporter,

    /// <summary>Chooses the jobs that a search takes out: <c>FlowShop.Moves.IDestruction</c>.</summary>
    Destruction,

    /// <summary>Improves an order: <c>FlowShop.Moves.ILocalSearch</c>.</summary>
    LocalSearch,

    /// <summary>Says whether a search moves to a new order: <c>FlowShop.Moves.IAcceptance</c>.</summary>
    Acceptance,

    /// <summary>Says what a schedule costs: <see cref="IObjective"/>.</summary>
    Objective,

    /// <summary>Says by how much a schedule breaks a rule: <see cref="IConstraint"/>.</summary>
    Constraint,
}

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

    /// <summary>Turns an input into an instance: <see cref="IReader"/>.</summary>
    Reader,
}

namespace FlowShop.Hosting;

/// <summary>What can be said of a valid request before it runs.</summary>
public sealed class RequestCheck
{
    internal RequestCheck(IReadOnlyList<PluginUse> plugins, bool hasChosenPieces, IReadOnlyList<Diagnostic> diagnostics)
    {
        HasChosenPieces = hasChosenPieces;
        Plugins = plugins;
        Diagnostics = diagnostics;
    }

    /// <summary>The solver, then every plugin that it could call, each with the options that it would get.</summary>
    public IReadOnlyList<PluginUse> Plugins { get; }

    /// <summary>What the result would have as <see cref="SolveResult.Objective"/>.</summary>
    public Objective Objective { get; internal init; }

    /// <summary>
    /// The objective's id as a result would have it, and then those of the objectives that break ties.
    /// </summary>
    public IReadOnlyList<string> ObjectiveIds { get; internal init; } = [];

    /// <summary>The ids of the constraint plugins.</summary>
    public IReadOnlyList<string> ConstraintIds { get; internal init; } = [];

    /// <summary>A value that no order beats; null if no shop was given.</summary>
    public decimal? TrivialBound { get; internal init; }

    /// <summary>A value that no order passes; null if no shop was given, or for a plugin's objective.</summary>
    public decimal? WorstValue { get; internal init; }

    /// <summary>What the solver would get as <see cref="Parts.HasChosenPieces"/>.</summary>
    public bool HasChosenPieces { get; }

    /// <summary>A warning for each chosen part or option that the solver cannot call.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }
}

namespace FlowShop.Plugins.Approximation;

/// <summary>Why the work on the LP stopped.</summary>
internal enum LpEnding
{
    /// <summary>The proven bound and a feasible point have met, so the optimum is known.</summary>
    Converged,

    /// <summary>The LP's time ran out, or the solve was cancelled.</summary>
    OutOfTime,

    /// <summary>It has had as many rounds of cuts as the user allowed iterations.</summary>
    OutOfRounds,

    /// <summary>The rows would not fit in memory.</summary>
    TooLarge,

    /// <summary>The backend gave no optimum, or one that its duals do not prove.</summary>
    Stalled,

    /// <summary>The backend failed, and the host has reported that.</summary>
    BackendFailed,
}

namespace FlowShop;

/// <summary>How a solve ended.</summary>
public enum Ending
{
    /// <summary>The solver ended by itself.</summary>
    Completed,

    /// <summary>The time limit ended it.</summary>
    TimeLimit,

    /// <summary>The user stopped it.</summary>
    Stopped,

    /// <summary>It ignored cancellation, and the host stopped waiting for it.</summary>
    Abandoned,

    /// <summary>It threw or failed verification.</summary>
    Failed,
}

namespace FlowShop;

/// <summary>Everything that an analyzer gets for an instance. Used by one thread.</summary>
/// <remarks>
/// Report each finding as it comes, with its place from <see cref="Instance.Locate"/>. If there are many of one kind,
/// the host shows one and counts the rest.
/// </remarks>
public class AnalysisContext : PluginContext
{
    private long _workLeft;

    internal AnalysisContext(PluginCall call, Instance instance, Objective objective, long work)
        : base(call)
    {
        Instance = instance;
        Objective = objective;
        _workLeft = work;
    }

    /// <summary>The shop.</summary>
    public Instance Instance { get; }

    /// <summary>What the user wants made small.</summary>
    public Objective Objective { get; }

    /// <summary>
    /// Whether there are constraints, or the objective is no member of the enumeration. An <see cref="Evaluator"/> then
    /// cannot say whether another order would be better.
    /// </summary>
    public bool HasGoal { get; internal init; }

    internal bool WasCutShort { get; private set; }

    /// <summary>Asks to do some work, and counts it. If the answer is false, return at once.</summary>
    /// <remarks>
    /// An analyzer may do a few passes over the shop. Once it has used those up, or its time, the host tells the user
    /// that the analysis was cut short.
    /// </remarks>
    /// <param name="work">How many operations it is about to look at.</param>
    public bool TrySpend(long work)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(work);
        if (WasCutShort || work > _workLeft || CancellationToken.IsCancellationRequested)
        {
            WasCutShort = true;
            return false;
        }

        _workLeft -= work;
        return true;
    }
}

namespace FlowShop;

/// <summary>Everything that an analyzer gets for an instance. Used by one thread.</summary>
/// <remarks>Report each finding as it comes, with its place from <see cref="Instance.Locate"/>. The host folds many alike into one.</remarks>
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

    internal bool WasCutShort { get; private set; }

    /// <summary>
    /// Counts work about to be done, in visits to one operation. False once the work budget, a few passes over the shop, or the
    /// time is used up; return then, and the host says that the analysis was cut short.
    /// </summary>
    public bool TrySpend(long work)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(work);
        WasCutShort |= work > _workLeft || CancellationToken.IsCancellationRequested;
        _workLeft -= WasCutShort ? 0 : work;
        return !WasCutShort;
    }
}

/// <summary>Everything that an analyzer gets for a result.</summary>
public sealed class ResultAnalysisContext : AnalysisContext
{
    internal ResultAnalysisContext(PluginCall call, SolveResult result, long work)
        : base(call, result.Schedule.Instance, result.Objective, work) => Result = result;

    /// <summary>The verified result.</summary>
    public SolveResult Result { get; }
}

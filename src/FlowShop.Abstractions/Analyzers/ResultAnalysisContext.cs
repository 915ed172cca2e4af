namespace FlowShop;

/// <summary>Everything that an analyzer gets for a result.</summary>
public sealed class ResultAnalysisContext : AnalysisContext
{
    internal ResultAnalysisContext(PluginCall call, SolveResult result, long work)
        : base(call, result.Schedule.Instance, result.Objective, work) => Result = result;

    /// <summary>The verified result.</summary>
    public SolveResult Result { get; }
}

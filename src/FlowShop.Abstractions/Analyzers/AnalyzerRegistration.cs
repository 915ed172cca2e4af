namespace FlowShop;

/// <summary>Where an analyzer says what it wants to see.</summary>
public sealed class AnalyzerRegistration
{
    internal AnalyzerRegistration() { }

    internal List<Action<AnalysisContext>> InstanceActions { get; } = [];

    internal List<Action<ResultAnalysisContext>> ResultActions { get; } = [];

    /// <summary>Runs this on each instance that is analyzed, solved or evaluated.</summary>
    public void OnInstance(Action<AnalysisContext> action)
    {
        ArgumentNullException.ThrowIfNull(action);
        InstanceActions.Add(action);
    }

    /// <summary>Runs this on each verified result.</summary>
    public void OnResult(Action<ResultAnalysisContext> action)
    {
        ArgumentNullException.ThrowIfNull(action);
        ResultActions.Add(action);
    }
}

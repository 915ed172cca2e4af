namespace FlowShop;

/// <summary>
/// Reports diagnostics on instances, results or both. Mark the class with <see cref="ExportAnalyzerAttribute"/>, and
/// list every kind that it reports in <see cref="IPlugin.Descriptors"/>.
/// </summary>
public interface IAnalyzer : IPlugin
{
    /// <summary>Registers what to run, the same every time.</summary>
    /// <remarks>An instance and its result are analyzed by different objects of the class.</remarks>
    void Initialize(AnalyzerRegistration registration);
}

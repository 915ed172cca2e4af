namespace FlowShop;

/// <summary>Everything that an exporter gets.</summary>
public sealed class ExporterContext : PluginContext
{
    internal ExporterContext(PluginCall call, SolveResult result, Stream output)
        : base(call)
    {
        Result = result;
        Output = output;
    }

    /// <summary>The verified result.</summary>
    public SolveResult Result { get; }

    /// <summary>Where to write. It need not be closed, and may not seek.</summary>
    public Stream Output { get; }
}

namespace FlowShop.Plugins.OrTools;

/// <summary>Solves linear programs with CLP, which OR-Tools cannot interrupt.</summary>
[ExportLpBackend("clp", "COIN-OR's simplex code, through OR-Tools.")]
internal sealed class ClpBackend : ILpBackend
{
    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [NativeCode.Unavailable];

    public LinearProgram Create(LpBackendContext context) =>
        NativeCode.Call(() => new OrToolsProgram("CLP", canInterrupt: false, context));
}

namespace FlowShop.Plugins.OrTools;

[ExportLpBackend("glop", "Google's simplex code, through OR-Tools.")]
internal sealed class GlopBackend : ILpBackend
{
    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [NativeCode.Unavailable];

    public LinearProgram Create(LpBackendContext context) =>
        NativeCode.Start(() => new OrToolsProgram("GLOP", canInterrupt: true, context));
}

[ExportLpBackend("clp", "COIN-OR's simplex code, through OR-Tools.")]
internal sealed class ClpBackend : ILpBackend
{
    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [NativeCode.Unavailable];

    public LinearProgram Create(LpBackendContext context) =>
        NativeCode.Start(() => new OrToolsProgram("CLP", canInterrupt: false, context));
}

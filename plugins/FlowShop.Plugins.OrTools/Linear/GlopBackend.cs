namespace FlowShop.Plugins.OrTools;

/// <summary>Solves linear programs with GLOP.</summary>
[ExportLpBackend("glop", "Google's simplex code, through OR-Tools.")]
internal sealed class GlopBackend : ILpBackend
{
    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [NativeCode.Unavailable];

    public LinearProgram Create(LpBackendContext context) =>
        NativeCode.Call(() => new OrToolsProgram("GLOP", canInterrupt: true, context));
}

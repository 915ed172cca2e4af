namespace FlowShop;

/// <summary>
/// Solves linear programs, and knows nothing of scheduling. Mark the class with <see cref="ExportLpBackendAttribute"/>.
/// </summary>
public interface ILpBackend : IPlugin
{
    /// <summary>Begins a program with the context's variables and no rows.</summary>
    LinearProgram Create(LpBackendContext context);
}

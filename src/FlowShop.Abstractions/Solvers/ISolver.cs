namespace FlowShop;

/// <summary>Orders the jobs. Mark the class with <see cref="ExportSolverAttribute"/>.</summary>
public interface ISolver : IPlugin
{
    /// <summary>Finds an order. The host checks it and computes its cost.</summary>
    /// <remarks>If a cheaper order was reported on the way, the host keeps that one.</remarks>
    Solution Solve(SolverContext context);
}

namespace FlowShop;

/// <summary>Orders the jobs. Mark the class with <see cref="ExportSolverAttribute"/>.</summary>
public interface ISolver : IPlugin
{
    /// <summary>Finds an order. The host checks it, computes its cost, and keeps the best of it and of those reported on the way.</summary>
    Solution Solve(SolverContext context);
}

namespace FlowShop;

/// <summary>Orders the jobs. Mark the class with <see cref="ExportSolverAttribute"/>.</summary>
public interface ISolver : IPlugin
{
    /// <summary>Finds an order. The host checks it and computes its cost.</summary>
    /// <remarks>
    /// If a cheaper order is known by then, the host takes that one and says so, unless the answer is
    /// <see cref="Solution.IsFinal"/>.
    /// </remarks>
    Solution Solve(SolverContext context);
}

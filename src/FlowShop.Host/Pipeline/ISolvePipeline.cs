namespace FlowShop.Hosting;

/// <summary>The stages that every solver call passes through, also a call that one solver makes on another.</summary>
/// <remarks>
/// <see cref="ExecutionStage"/> runs the solver, and each other stage wraps the one inside it. <c>AddFlowShop()</c>
/// puts them together.
/// </remarks>
internal interface ISolvePipeline
{
    /// <summary>A failure comes back in the outcome, so that the best schedule before it is not lost.</summary>
    SolverOutcome Run(SolverCall call);
}

namespace FlowShop.Hosting;

/// <summary>Runs one solver call. <see cref="ExecutionStage"/> does the work, and the other stages decorate it.</summary>
internal interface ISolvePipeline
{
    /// <summary>A failure comes back in the answer, so that the best schedule before it is not lost.</summary>
    Answer Run(SolverCall call);
}

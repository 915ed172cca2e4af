using FlowShop.Experiments;

namespace FlowShop.Cli;

/// <summary>What <c>compare</c> starts this program again with.</summary>
internal sealed class WorkerEntryCommand : ToolCommand
{
    public const string Word = "compare-worker";

    public WorkerEntryCommand()
        : base(Word, "Do the runs that 'compare' sends.") => Hidden = true;

    public override IReadOnlyList<string> Examples => [];

    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        ExperimentWorker.Run(invocation.Engine);
        return Task.FromResult(ExitStatus.Success);
    }
}

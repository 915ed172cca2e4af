using FlowShop.Experiments;

namespace FlowShop.Cli;

/// <summary>A hidden command. <c>compare</c> starts this program again with it, once for each worker process.</summary>
internal sealed class CompareWorkerCommand : ToolCommand
{
    public const string CommandName = "compare-worker";

    public CompareWorkerCommand()
        : base(CommandName, "Do the runs that 'compare' sends.") => Hidden = true;

    public override IReadOnlyList<string> Examples => [];

    /// <summary>Starts a worker that finds the same plugins as a command.</summary>
    public static WorkerCommand ForWorkerOf(CommandContext context)
    {
        var configFiles = context.Arguments.GetAll(CommonOptions.Config);
        var configFlags = configFiles.Select(path => $"{CommonOptions.Config.Name}={path}");
        return WorkerCommand.ForThisProgram([CommandName, .. configFlags]);
    }

    public override Task<ExitStatus> RunAsync(CommandContext context)
    {
        ExperimentWorker.Run(context.Engine);
        return Task.FromResult(ExitStatus.Success);
    }
}

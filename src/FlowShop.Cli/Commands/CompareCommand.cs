using System.CommandLine;
using FlowShop.Experiments;

namespace FlowShop.Cli;

internal sealed class CompareCommand : ToolCommand
{
    private readonly Argument<string?> _file = new("EXPERIMENT.json")
    {
        Description = "The experiment. Flags lie over it, or do without it.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly ExperimentOptions _experiment = new();
    private readonly Option<string> _output = CommonOptions.Value(
        "--output",
        "DIR",
        "Where runs are stored and the report goes. Default: NAME-results."
    );
    private readonly Option<string> _workers = CommonOptions.Value(
        "--workers",
        "N",
        "How many runs go on at once. Default: as many as the cores allow."
    );
    private readonly Option<bool> _dryRun = CommonOptions.Switch(
        "--dry-run",
        "Check everything, and print the number of runs and their time."
    );
    private readonly Option<bool> _failOnWorse = CommonOptions.Switch(
        "--fail-on-worse",
        "Exit with 1 if a variant is worse than the baseline, or fails more often."
    );
    private readonly Option<bool> _retryFailed = CommonOptions.Switch("--retry-failed", "Do the failed runs again.");
    private readonly Option<bool> _reuseOtherBuilds = CommonOptions.Switch(
        "--reuse-other-builds",
        "Keep runs from other builds of the plugins."
    );
    private readonly Option<string> _shard = CommonOptions.Value(
        "--shard",
        "I/N",
        "Run one of N equal shares. The last to end writes the report."
    );
    private readonly Option<bool> _merge = CommonOptions.Switch(
        "--merge",
        "Run nothing, and report on what is stored."
    );
    private readonly Option<string> _slurm = CommonOptions.Value(
        "--slurm",
        "N",
        "Run nothing, and write a script for a job array of N tasks."
    );

    public CompareCommand()
        : base("compare", "Run variants on the same instances, and test which is better.")
    {
        Add(_file);
        foreach (
            var option in _experiment
                .All.Prepend(_output)
                .Concat([
                    _workers,
                    _dryRun,
                    _failOnWorse,
                    _retryFailed,
                    _reuseOtherBuilds,
                    _shard,
                    _merge,
                    _slurm,
                    CommonOptions.Json,
                ])
        )
        {
            Add(option);
        }
    }

    public override IReadOnlyList<string> Examples =>
        [
            "flowshop compare experiment.json --output results",
            "flowshop compare --instances taillard:21-30 --variant neh --variant beam --time-limit 0.2",
            "flowshop compare --instances 'data/*.txt' --variant 'derandomized,estimator=*' --dry-run",
            "flowshop compare experiment.json --output results --slurm 16",
        ];

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var arguments = invocation.Arguments;
        var (options, tasks) = (ParseOptions(arguments), (int?)arguments.GetWhole(_slurm, 1, 100_000));
        var experiment = _experiment.Apply(
            arguments,
            arguments.GetValue(_file) is { } path ? Experiment.Load(path) : new(),
            invocation.Engine
        );
        if (experiment is { Instances: [], Variants: [] } && arguments.GetValue(_file) is null)
        {
            throw CommonOptions.Fault(
                "'flowshop compare' needs an experiment's file, or --instances and --variant. See 'flowshop compare --help'."
            );
        }

        var folder = arguments.GetValue(_output)
            ?? $"{Path.GetFileNameWithoutExtension(arguments.GetValue(_file)) ?? Name}-results";
        var comparison = await invocation.UnlessInterrupted(() =>
            Comparison.Prepare(invocation.Engine, experiment, folder, options)
        );
        if (arguments.GetValue(_failOnWorse) && comparison.Variants.Count < 2)
        {
            throw CommonOptions.Fault($"{_failOnWorse.Name} has nothing to compare. Add a second variant.");
        }

        if (tasks is not null)
        {
            var script = arguments.GetValue(_dryRun)
                ? null
                : comparison.WriteSlurmScript(TaskCommand(arguments), tasks.Value);
            return ComparisonText.FinishWithPlan(invocation, comparison, comparison.Diagnostics, "planned", script);
        }

        if (arguments.GetValue(_dryRun))
        {
            comparison.RequireCores();
            return ComparisonText.FinishWithPlan(invocation, comparison, comparison.Diagnostics, "planned");
        }

        var early = comparison.Diagnostics;
        invocation.Terminal.Report(early);
        if (!arguments.GetValue(_merge))
        {
            await RunMissingAsync(invocation, comparison);
        }

        return options.Shard is not null && !comparison.IsComplete
            ? ComparisonText.FinishWithPlan(
                invocation,
                comparison,
                early,
                invocation.Interrupt.IsCancellationRequested ? "interrupted" : "shard-done",
                isShown: _ => false
            )
            : Report(invocation, comparison.WriteReport(), folder, early);
    }

    private static async Task RunMissingAsync(Invocation invocation, Comparison comparison)
    {
        var configuration = (invocation.Arguments.GetValue(CommonOptions.Config) ?? []).Select(path =>
            $"{CommonOptions.Config.Name}={path}"
        );
        using var progress = new RunsProgress(invocation.Terminal, comparison);
        try
        {
            await comparison.RunAsync(
                WorkerCommand.ForThisProgram([WorkerEntryCommand.Word, .. configuration]),
                progress,
                invocation.Interrupt
            );
        }
        catch (OperationCanceledException) when (comparison.MissingRuns < comparison.Runs)
        {
            // What is stored so far is still reported.
        }
    }

    private ExitStatus Report(
        Invocation invocation,
        ComparisonReport report,
        string folder,
        IReadOnlyList<Diagnostic> shown
    )
    {
        var status = invocation.Finish(
            report.Diagnostics,
            report.WriteTo,
            output => ComparisonText.Write(output, report, folder),
            found => !shown.Contains(found)
        );
        return status == ExitStatus.Interrupted ? status
            : invocation.Arguments.GetValue(_failOnWorse) && (report.HasRegression || !report.IsComplete)
                ? ExitStatus.GateFailed
            : report.Variants.All(variant => variant.Runs > 0 && variant.FailedRuns == variant.Runs)
                ? ExitStatus.PluginFailed
            : status;
    }

    private ComparisonOptions ParseOptions(ParseResult arguments)
    {
        foreach (var rivals in new Option[][] { [_shard, _merge, _slurm], [_workers, _slurm] })
        {
            if (
                Array.FindAll(rivals, option => arguments.GetResult(option) is { Implicit: false })
                is [var first, var second, ..]
            )
            {
                throw CommonOptions.Fault($"{first.Name} and {second.Name} do not go together. Give one of them.");
            }
        }

        return new()
        {
            Shard = arguments.GetValue(_shard) is { } shard ? Shard.Parse(shard) : null,
            Workers = (int?)(arguments.GetWhole(_slurm, 1) ?? arguments.GetWhole(_workers, 1, int.MaxValue)),
            RetryFailed = arguments.GetValue(_retryFailed),
            ReuseOtherBuilds = arguments.GetValue(_reuseOtherBuilds),
        };
    }

    /// <summary>This very command, with one worker in the place of --slurm.</summary>
    private List<string> TaskCommand(ParseResult arguments)
    {
        var words = arguments.Tokens.Select(token => token.Value).ToList();
        var place = arguments
            .Tokens.ToList()
            .FindIndex(token =>
                token.Type == System.CommandLine.Parsing.TokenType.Option && token.Value == _slurm.Name
            );
        (words[place], words[place + 1]) = (_workers.Name, "1");
        var program = WorkerCommand.ForThisProgram(words);
        return [program.Program, .. program.Arguments];
    }
}

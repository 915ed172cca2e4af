using System.CommandLine;
using System.CommandLine.Parsing;
using FlowShop.Experiments;

namespace FlowShop.Cli;

/// <summary><c>flowshop compare</c>: does the runs that an experiment still lacks, and reports on them all.</summary>
/// <remarks>
/// A dry run, a script for Slurm, and a shard that is not the last to end have no report. They print a
/// <see cref="ComparisonSummary"/> instead.
/// </remarks>
internal sealed class CompareCommand : ToolCommand
{
    private readonly Argument<string?> _experimentFile = new("EXPERIMENT.json")
    {
        Description = "The experiment. Flags lie over it, or do without it.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public CompareCommand()
        : base("compare", "Run variants on the same instances, and test which is better.")
    {
        Add(_experimentFile);
        AddOptions(CompareOptions.All);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "flowshop compare experiment.json --output results",
            "flowshop compare --instances taillard:21-30 --variant neh --variant beam --time-limit 0.2",
            "flowshop compare --instances 'data/*.txt' --variant 'derandomized,estimator=*' --dry-run",
            "flowshop compare experiment.json --output results --slurm 16",
        ];

    public override async Task<ExitStatus> RunAsync(CommandContext context)
    {
        var arguments = context.Arguments;
        var options = CompareOptions.Parse(arguments);
        var slurmTasks = CompareOptions.ParseSlurmTasks(arguments);
        var experiment = ReadExperiment(context);
        var folder = ChooseOutputFolder(arguments);

        var comparison = await context.RunUntilInterruptedAsync(() =>
            Comparison.Prepare(context.Engine, experiment, folder, options)
        );
        if (arguments.GetValue(CompareOptions.FailOnWorse) && comparison.Variants.Count < 2)
        {
            throw UsageError.Create($"{CompareOptions.FailOnWorse.Name} has nothing to compare. Add a second variant.");
        }

        var isDryRun = arguments.GetValue(CompareOptions.DryRun);
        if (slurmTasks is { } taskCount)
        {
            var script = isDryRun ? null : comparison.WriteSlurmScript(CommandOfSlurmTask(arguments), taskCount);
            return context.Finish(ComparisonSummary.BeforeRunning(comparison, script));
        }

        if (isDryRun)
        {
            comparison.RequireCores();
            return context.Finish(ComparisonSummary.BeforeRunning(comparison, script: null));
        }

        return await RunAndReportAsync(context, comparison, folder, isShard: options.Shard is not null);
    }

    private Experiment ReadExperiment(CommandContext context)
    {
        var path = context.Arguments.GetValue(_experimentFile);
        var fromFile = path is null ? new Experiment() : Experiment.Load(path);
        var experiment = ExperimentOptions.Override(fromFile, context.Arguments, context.Engine);

        if (path is null && experiment is { Instances: [], Variants: [] })
        {
            throw UsageError.Create(
                "'flowshop compare' needs an experiment's file, or --instances and --variant. "
                    + "See 'flowshop compare --help'."
            );
        }

        return experiment;
    }

    private string ChooseOutputFolder(ParseResult arguments)
    {
        var experimentName = Path.GetFileNameWithoutExtension(arguments.GetValue(_experimentFile)) ?? Name;
        return arguments.GetValue(CompareOptions.OutputFolder) ?? $"{experimentName}-results";
    }

    /// <summary>The user's own command line, with <c>--workers 1</c> in the place of <c>--slurm N</c>.</summary>
    private static List<string> CommandOfSlurmTask(ParseResult arguments)
    {
        var tokens = arguments.Tokens.ToList();
        var index = tokens.FindIndex(token =>
            token.Type == TokenType.Option && token.Value == CompareOptions.Slurm.Name
        );

        var words = tokens.ConvertAll(token => token.Value);
        words[index] = CompareOptions.Workers.Name;
        words[index + 1] = "1";

        var command = WorkerCommand.ForThisProgram(words);
        return [command.Program, .. command.Arguments];
    }

    private static async Task<ExitStatus> RunAndReportAsync(
        CommandContext context,
        Comparison comparison,
        string folder,
        bool isShard
    )
    {
        // The runs may take hours, so the user sees these before they begin, and not again after them.
        var earlyDiagnostics = comparison.Diagnostics;
        context.Terminal.Report(earlyDiagnostics);

        if (!context.Arguments.GetValue(CompareOptions.Merge))
        {
            await RunMissingAsync(context, comparison);
        }

        if (isShard && !comparison.IsComplete)
        {
            var wasInterrupted = context.Interrupt.IsCancellationRequested;
            return context.Finish(ComparisonSummary.AfterShard(comparison, earlyDiagnostics, wasInterrupted));
        }

        var report = comparison.WriteReport();
        var output = new CommandOutput(report.Diagnostics)
        {
            WriteJson = report.WriteTo,
            WriteText = text => ComparisonReportText.Write(text, report, folder),
            GoesToStandardError = diagnostic => !earlyDiagnostics.Contains(diagnostic),
        };
        var status = context.Finish(output);
        return AdjustStatus(status, report, context.Arguments.GetValue(CompareOptions.FailOnWorse));
    }

    private static async Task RunMissingAsync(CommandContext context, Comparison comparison)
    {
        using var progress = new ComparisonProgressLine(context.Terminal);
        progress.AnnounceRuns(comparison);
        try
        {
            await comparison.RunAsync(CompareWorkerCommand.ForWorkerOf(context), progress, context.Interrupt);
        }
        catch (OperationCanceledException) when (comparison.MissingRuns < comparison.Runs)
        {
            // After an interrupt, the runs that have been stored are still worth a report.
        }
    }

    private static ExitStatus AdjustStatus(ExitStatus status, ComparisonReport report, bool failsOnWorse)
    {
        if (status == ExitStatus.Interrupted)
        {
            return status;
        }

        // With runs missing, a regression cannot be ruled out.
        if (failsOnWorse && (report.HasRegression || !report.IsComplete))
        {
            return ExitStatus.GateFailed;
        }

        var everyRunFailed = report.Variants.All(variant => variant.Runs > 0 && variant.FailedRuns == variant.Runs);
        return everyRunFailed ? ExitStatus.PluginFailed : status;
    }
}

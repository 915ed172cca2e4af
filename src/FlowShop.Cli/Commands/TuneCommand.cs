using System.CommandLine;
using FlowShop.Experiments;

namespace FlowShop.Cli;

/// <summary><c>flowshop tune</c>: races parts and options, and tests the winner on other instances.</summary>
internal sealed class TuneCommand : ToolCommand
{
    private readonly Argument<string> _experimentFile = new("EXPERIMENT.json")
    {
        Description = "An experiment with a 'space' to tune. Flags lie over it.",
    };

    private readonly Option<string> _runs = Flag.WithValue(
        "--runs",
        "N",
        "The most runs that the race spends. Default: 1000."
    );

    public TuneCommand()
        : base("tune", "Find good parts and options by racing, and test them on other instances.")
    {
        Add(_experimentFile);
        AddOptions([_runs, .. CompareOptions.AllForRunning, CommonOptions.Json]);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "flowshop tune samples/tuning/iterated-greedy.json --output tuning",
            "flowshop solve orders.xlsx --config tuning/tuned.json --variant tuned",
        ];

    public override async Task<ExitStatus> RunAsync(CommandContext context)
    {
        var arguments = context.Arguments;
        var options = CompareOptions.Parse(arguments);
        var path = arguments.GetRequiredValue(_experimentFile);
        var folder = arguments.GetValue(CompareOptions.OutputFolder)
            ?? $"{Path.GetFileNameWithoutExtension(path)}-results";
        var experiment = ExperimentOptions.Override(Experiment.Load(path), arguments, context.Engine);
        experiment = experiment with { Runs = arguments.GetInt(_runs, least: 1) ?? experiment.Runs };

        var tuning = await context.RunUntilInterruptedAsync(() =>
            Tuning.Prepare(context.Engine, experiment, folder, options)
        );

        // The runs may take hours, so the user sees these before they begin, and not again after them.
        context.Terminal.Report(tuning.Diagnostics);

        var report = await RaceAndTestAsync(tuning, context);
        var output = new CommandOutput(report.Diagnostics)
        {
            WriteJson = report.WriteTo,
            WriteText = text => WriteText(text, report, folder),
            GoesToStandardError = diagnostic => !tuning.Diagnostics.Contains(diagnostic),
        };
        return context.Finish(output);
    }

    private static async Task<TuningReport> RaceAndTestAsync(Tuning tuning, CommandContext context)
    {
        using var progress = new ComparisonProgressLine(context.Terminal);
        progress.AnnounceRace(tuning);
        return await tuning.RunAsync(CompareWorkerCommand.ForWorkerOf(context), progress, context.Interrupt);
    }

    private static void WriteText(TextWriter output, TuningReport report, string folder)
    {
        output.WriteEscapedLine(report.Sentence);
        output.WriteLine();
        ComparisonReportText.WriteTable(output, report.ToTable());
        output.WriteLine();
        ComparisonReportText.WriteTable(output, report.Test.ToTable());
        output.WriteLine();
        output.WriteLine($"{report.Candidates} candidates raced in {report.Runs} runs.");
        output.WriteEscapedLine(
            $"The winner is the variant '{Tuning.VariantName}' in {Path.Combine(folder, "tuned.json")}"
        );
        output.WriteEscapedLine($"The test's report is {Path.Combine(folder, "test", "report.html")}");
    }
}

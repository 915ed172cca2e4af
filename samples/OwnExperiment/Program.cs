// Compares a solver of this program's own with NEH. The one optional argument is the folder for the results.
using FlowShop;
using FlowShop.Experiments;
using FlowShop.Hosting;
using Microsoft.Extensions.DependencyInjection;

const string WorkerArgument = "worker";

// The program and its workers build the same engine, which finds SlopeSolver in this assembly.
var services = new ServiceCollection();
services.AddFlowShop();
using var provider = services.BuildServiceProvider();
var engine = provider.GetRequiredService<FlowShopEngine>();

// The comparison starts copies of this program to do its runs. Such a worker never returns from this call.
if (args is [WorkerArgument])
{
    ExperimentWorker.Run(engine);
}

var experiment = new Experiment
{
    Name = "Palmer's slopes against NEH",
    Shops = [.. Enumerable.Range(1, 30).Select(Instances.Taillard)],
    Iterations = 1,
    Variants =
    [
        new Variant("neh", new SolveRequest { Solver = "neh" }),
        new Variant("slope", new SolveRequest { Solver = "slope" }),
    ],
};

var resultsFolder = args.Length == 1 ? args[0] : "slope-results";
var comparison = Comparison.Prepare(engine, experiment, resultsFolder);
await comparison.RunAsync(WorkerCommand.ForThisProgram(WorkerArgument));

var report = comparison.WriteReport();
Console.WriteLine(report.Comparisons[0].Sentence);

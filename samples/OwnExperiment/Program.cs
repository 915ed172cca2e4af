using FlowShop;
using FlowShop.Experiments;
using FlowShop.Hosting;
using Microsoft.Extensions.DependencyInjection;

// The program and its workers build the same engine, which finds SlopeSolver in this assembly.
var services = new ServiceCollection();
services.AddFlowShop();
using var provider = services.BuildServiceProvider();
var engine = provider.GetRequiredService<FlowShopEngine>();
if (args is ["worker"])
{
    ExperimentWorker.Run(engine);
}

var experiment = new Experiment
{
    Name = "Palmer's slopes against NEH",
    Shops = [.. Enumerable.Range(1, 30).Select(Instances.Taillard)],
    Iterations = 1,
    Variants = [new("neh", new() { Solver = "neh" }), new("slope", new() { Solver = "slope" })],
};
var comparison = Comparison.Prepare(engine, experiment, args is [var folder] ? folder : "slope-results");
await comparison.RunAsync(WorkerCommand.ForThisProgram("worker"));
Console.WriteLine(comparison.WriteReport().Comparisons[0].Sentence);

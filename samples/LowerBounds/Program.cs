// Reproduces the paper's lower bounds on its two families of shops, as a Markdown table. A star marks a proven optimum.
using FlowShop;
using FlowShop.Hosting;
using Microsoft.Extensions.DependencyInjection;

const int Samples = 200;

var services = new ServiceCollection();
services.AddFlowShop();
using var provider = services.BuildServiceProvider();
var engine = provider.GetRequiredService<FlowShopEngine>();

Console.WriteLine(
    "| N | Potts: best makespan | √(2N) | trivial bound | Potts: LP value | best total completion | Σ√(2k) | Tight: mean random makespan | √N |"
);
Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
foreach (var jobs in new[] { 2, 4, 8, 16, 32, 64 })
{
    // Iterations, not seconds, so that every machine prints the same table.
    var potts = Instances.Potts(jobs);
    var weighted = new SolveRequest
    {
        Objective = Objective.WeightedCompletion,
        Iterations = 300,
        Threads = 1,
    };
    var makespan = await engine.SolveAsync(potts, new SolveRequest { Iterations = 8191, Threads = 1 });
    var rounded = await engine.SolveAsync(potts, weighted with { Solver = "lp-rounding" });
    var searched = await engine.SolveAsync(potts, weighted);

    var tight = Instances.Tight(jobs);
    decimal sum = 0;
    for (var seed = 1; seed <= Samples; seed++)
    {
        sum += (
            await engine.SolveAsync(
                tight,
                new SolveRequest
                {
                    Solver = "random",
                    Seed = seed,
                    Analyze = false,
                }
            )
        ).Value;
    }

    Console.WriteLine(
        $"| {jobs} | {Show(makespan)} | {Math.Sqrt(2 * jobs):0.0} | {potts.TrivialBound} "
            + $"| {rounded.Details["lpValue"]:0.0} | {Show(searched)} | {Enumerable.Range(1, jobs).Sum(k => Math.Sqrt(2 * k)):0.0} "
            + $"| {sum / Samples:0.0} | {Math.Sqrt(jobs):0.0} |"
    );
}

static string Show(SolveResult result) => $"{result.Value}{(result.IsOptimal ? "*" : "")}";

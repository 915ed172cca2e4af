// Reproduces the paper's lower bounds on its two families of shops, and prints them as a Markdown table.
// The page docs/algorithms.md explains the table.
using FlowShop;
using FlowShop.Hosting;
using Microsoft.Extensions.DependencyInjection;

const int SeedCount = 200;
int[] jobCounts = [2, 4, 8, 16, 32, 64];

var services = new ServiceCollection();
services.AddFlowShop();
using var provider = services.BuildServiceProvider();
var engine = provider.GetRequiredService<FlowShopEngine>();

// The limits are in iterations and not in seconds, so that every computer prints the same table.
var makespanRequest = new SolveRequest { Iterations = 8191, Threads = 1 };
var completionRequest = new SolveRequest
{
    Objective = Objective.WeightedCompletion,
    Iterations = 300,
    Threads = 1,
};

Console.WriteLine(
    "| N | Potts: best makespan | √(2N) | trivial bound "
        + "| Potts: LP value | best total completion | Σ√(2k) "
        + "| Tight: mean random makespan | √N |"
);
Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
foreach (var jobs in jobCounts)
{
    // On the Potts family no order has a makespan below √(2N), though the trivial bound stays 2.
    var potts = Instances.Potts(jobs);
    var bestMakespan = await engine.SolveAsync(potts, makespanRequest);
    var makespanBound = Math.Sqrt(2 * jobs);

    // Nor has any order a total completion time below Σ√(2k), though the LP's value is only 2N.
    var lpRounding = await engine.SolveAsync(potts, completionRequest with { Solver = "lp-rounding" });
    var bestCompletion = await engine.SolveAsync(potts, completionRequest);
    var completionBound = Enumerable.Range(1, jobs).Sum(k => Math.Sqrt(2 * k));

    // On the tight family the optimum is 2, and yet the makespan of a random order grows as √N.
    var meanRandomMakespan = await MeanRandomMakespanAsync(Instances.Tight(jobs));

    Console.WriteLine(
        $"| {jobs} | {StarIfOptimal(bestMakespan)} | {makespanBound:0.0} | {potts.TrivialBound} "
            + $"| {lpRounding.Details["lpValue"]:0.0} | {StarIfOptimal(bestCompletion)} | {completionBound:0.0} "
            + $"| {meanRandomMakespan:0.0} | {Math.Sqrt(jobs):0.0} |"
    );
}

async Task<decimal> MeanRandomMakespanAsync(Instance shop)
{
    decimal total = 0;
    for (var seed = 1; seed <= SeedCount; seed++)
    {
        var request = new SolveRequest
        {
            Solver = "random",
            Seed = seed,
            Analyze = false,
        };
        var result = await engine.SolveAsync(shop, request);
        total += result.Value;
    }

    return total / SeedCount;
}

static string StarIfOptimal(SolveResult result) => result.IsOptimal ? $"{result.Value}*" : $"{result.Value}";

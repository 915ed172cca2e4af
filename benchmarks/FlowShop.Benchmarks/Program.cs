using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FlowShop.Benchmarks;

if (args is ["pieces"])
{
    PieceCost.Run();
    return;
}

if (args is ["objective" or "constraints" or "calendar", ..])
{
    var firstShopSeed = args is [_, var seed] ? int.Parse(seed, CultureInfo.InvariantCulture) : 1000;
    Action<int> run = args[0] switch
    {
        "objective" => ObjectiveCost.Run,
        "calendar" => CalendarCost.Run,
        _ => TimeToAllowedPlan.Run,
    };
    run(firstShopSeed);
    return;
}

// The benchmarks run in this process, with no build between them. So the cases that are compared run within a minute
// of each other, under the same conditions.
var job = Job.ShortRun.WithIterationCount(7).WithToolchain(InProcessEmitToolchain.Instance);
var config = DefaultConfig.Instance.AddJob(job.AsDefault());
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);

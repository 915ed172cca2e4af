using FlowShop.Hosting;
using static System.FormattableString;

namespace FlowShop.Benchmarks;

/// <summary>Times the first allowed plan for 200 jobs whose constraints are taken from a known order.</summary>
/// <remarks>
/// The solver is not told that order. A good one leaves less room than a random one. Exact deadlines on all jobs would
/// give the order away, so some kinds of shop have deadlines on only some jobs, or add a different slack to each.
/// </remarks>
internal static class TimeToAllowedPlan
{
    private const int Jobs = 200;
    private const int Machines = 20;
    private const int Precedences = 100;
    private const int ShopsOfEachKind = 10;

    private static readonly string[] Solvers = ["random", "neh"];
    private static readonly int[] DeadlineCounts = [100, 200];
    private static readonly double[] Slacks = [0, 0.02, 0.1];

    /// <param name="firstShopSeed">Picks the shops. Tune on another than the one that is reported.</param>
    public static void Run(int firstShopSeed)
    {
        using var engine = Engines.Create();
        Console.WriteLine(
            "| Known order | Deadlines | Slack, up to | Allowed in 1 s | Slowest, s | Makespan ÷ the known order's |"
        );
        Console.WriteLine("|---|---:|---:|---:|---:|---:|");

        var kinds =
            from solver in Solvers
            from deadlines in DeadlineCounts
            from slack in Slacks
            select new Kind(solver, deadlines, slack);
        foreach (var kind in kinds)
        {
            var runs = Enumerable
                .Range(firstShopSeed, ShopsOfEachKind)
                .Select(seed => Solve(engine, kind, seed))
                .ToList();
            var allowed = runs.FindAll(run => run.Result.IsAllowed);
            var slowest = allowed.Select(run => run.Result.History[0].Elapsed.TotalSeconds).DefaultIfEmpty().Max();
            var ratio = allowed.Select(run => run.Result.Value / run.Known.Makespan).DefaultIfEmpty().Average();
            Console.WriteLine(
                Invariant($"| {kind.Solver} | {kind.Deadlines} | {kind.Slack:0%} | {allowed.Count} of {runs.Count} ")
                    + Invariant($"| {slowest:0.000} | {ratio:0.000} |")
            );
        }
    }

    private static (Schedule Known, SolveResult Result) Solve(FlowShopEngine engine, Kind kind, int seed)
    {
        var plain = Instances.Random(Jobs, Machines, seed);
        var forKnownOrder = new SolveRequest
        {
            Solver = kind.Solver,
            Iterations = 1,
            Analyze = false,
        };
        var known = engine.SolveAsync(plain, forKnownOrder).GetAwaiter().GetResult().Schedule;

        var request = new SolveRequest
        {
            TimeLimit = TimeSpan.FromSeconds(1),
            Threads = 1,
            Analyze = false,
        };
        var shop = Constrain(known, kind, new Random(seed));
        return (known, engine.SolveAsync(shop, request).GetAwaiter().GetResult());
    }

    private static Instance Constrain(Schedule known, Kind kind, Random random)
    {
        var builder = InstanceBuilder.From(known.Instance);
        int[] positions = [.. Enumerable.Range(0, Jobs)];
        for (var count = 0; count < Precedences; count++)
        {
            random.Shuffle(positions);
            var pair = positions[..2];
            builder.AddPrecedence(before: known.Sequence[pair.Min()], after: known.Sequence[pair.Max()]);
        }

        foreach (var job in positions.Take(kind.Deadlines))
        {
            var end = known.EndTick(job, Machines - 1);
            builder.SetDeadline(job, end + (long)(end * kind.Slack * random.NextDouble()));
        }

        return builder.Build();
    }

    /// <param name="Solver">What makes the known order.</param>
    /// <param name="Deadlines">How many jobs have a deadline.</param>
    /// <param name="Slack">The most by which a deadline is after the job's end in that order, as a share of it.</param>
    private sealed record Kind(string Solver, int Deadlines, double Slack);
}

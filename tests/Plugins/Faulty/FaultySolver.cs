namespace Faulty;

/// <summary>Goes wrong in each way that the host must catch without leaving its process.</summary>
/// <remarks>Its order is the reverse of the listed one, so a test can tell what it reported from the input.</remarks>
[ExportSolver("faulty", "Goes wrong in the way that its option says.", Uses = [PluginRole.Solver])]
[PluginOption("fault", "throw", "How to go wrong.")]
public sealed class FaultySolver : ISolver
{
    public Solution Solve(SolverContext context)
    {
        int[] order = [.. Enumerable.Range(0, context.Instance.JobCount).Reverse()];
        return context.Options.Get<string>("fault") switch
        {
            // Answers that are no permutation.
            "null" => null,
            "repeat" => new([order[1], .. order[1..]]),
            "omit" => new(order.AsSpan(1)),
            "range" => new([-1, .. order[1..]]),

            // False claims, and a detail that JSON cannot hold.
            "bound" => new(order) { LowerBound = context.Evaluate(order) + 1 },
            "guarantee" => new(order) { Guarantee = new(1, "wishful thinking") },
            "nan-guarantee" => new(order) { Guarantee = new(double.NaN, "nothing") },
            "baseline" => new(order) { Guarantee = new(1, "a made-up bound") { Baseline = 1e9 } },
            "details" => new(order) { Details = { ["when"] = new object() } },

            // Wrong calls to the host.
            "undeclared" => new(order) { Details = { ["terms"] = context.Parts.Decompose().Terms.Length } },
            "recurse" => context.Parts.Solve(new SubSolve("faulty")),
            "unknown-solver" => ReportThenCallUnknownSolver(context, order),
            "report-on-thread" => ReportInvalidOrderOnAnotherThread(context, order),

            // No answer at all.
            "hang" => ReportThenHang(context, order),
            "starve" => HoldEveryPoolThread(),
            "own-cancellation" => throw new OperationCanceledException("of its own"),
            "throw-late" => ReportThenThrow(context, order),
            _ => throw new InvalidOperationException("out of luck"),
        };
    }

    private static Solution ReportThenCallUnknownSolver(SolverContext context, int[] order)
    {
        context.Report(order);
        return context.Parts.Solve(new SubSolve("nehh"));
    }

    private static Solution ReportInvalidOrderOnAnotherThread(SolverContext context, int[] order)
    {
        var thread = new Thread(() => context.Report([0, 0]));
        thread.Start();
        thread.Join();
        return new Solution(order);
    }

    private static Solution ReportThenHang(SolverContext context, int[] order)
    {
        context.Report(order);
        context.CancellationToken.Register(() => throw new InvalidOperationException("in a callback"));

        // A test waits for this line before it interrupts the tool.
        Console.Error.WriteLine("hanging");
        Thread.Sleep(Timeout.Infinite);
        return null;
    }

    private static Solution HoldEveryPoolThread()
    {
        var cores = Environment.ProcessorCount;
        ThreadPool.SetMaxThreads(workerThreads: cores, completionPortThreads: cores);

        var sleepers = Enumerable.Range(0, 4 * cores).Select(_ => Task.Run(() => Thread.Sleep(Timeout.Infinite)));
        Task.WaitAll(sleepers);
        return null;
    }

    private static Solution ReportThenThrow(SolverContext context, int[] order)
    {
        context.Report(order);
        throw new InvalidOperationException("out of luck");
    }
}

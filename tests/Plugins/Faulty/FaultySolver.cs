namespace Faulty;

[ExportSolver("faulty", "Goes wrong in the way that its option says.", Uses = [PluginRole.Solver])]
[PluginOption("fault", "throw", "How to go wrong.")]
public sealed class FaultySolver : ISolver
{
    public Solution Solve(SolverContext context)
    {
        int[] reversed = [.. Enumerable.Range(0, context.Instance.JobCount).Reverse()];
        switch (context.Options.Get<string>("fault"))
        {
            case "null":
                return null;
            case "repeat":
                return new([reversed[1], .. reversed[1..]]);
            case "omit":
                return new(reversed.AsSpan(1));
            case "range":
                return new([-1, .. reversed[1..]]);
            case "bound":
                return new(reversed) { LowerBound = context.Evaluate(reversed) + 1 };
            case "guarantee":
                return new(reversed) { Guarantee = new(1, "wishful thinking") };
            case "nan-guarantee":
                return new(reversed) { Guarantee = new(double.NaN, "nothing") };
            case "details":
                return new(reversed) { Details = { ["when"] = new object() } };
            case "undeclared":
                return new(reversed) { Details = { ["terms"] = context.Parts.Decompose().Terms.Length } };
            case "recurse":
                return context.Parts.Solve(new SubSolve("faulty"));
            case "own-cancellation":
                throw new OperationCanceledException("of its own");
            case "report-on-thread":
                var thread = new Thread(() => context.Report([0, 0]));
                thread.Start();
                thread.Join();
                return new(reversed);
            case "hang":
                context.Report(reversed);
                context.CancellationToken.Register(() => throw new InvalidOperationException("in a callback"));
                Console.Error.WriteLine("hanging");
                Thread.Sleep(Timeout.Infinite);
                return null;
            case "starve":
                ThreadPool.SetMaxThreads(Environment.ProcessorCount, Environment.ProcessorCount);
                Task.WaitAll(
                    Enumerable
                        .Range(0, 4 * Environment.ProcessorCount)
                        .Select(_ => Task.Run(() => Thread.Sleep(Timeout.Infinite)))
                );
                return null;
            case "unknown-solver":
                context.Report(reversed);
                return context.Parts.Solve(new SubSolve("nehh"));
            case "baseline":
                return new(reversed) { Guarantee = new(1, "a made-up bound") { Baseline = 1e9 } };
            case "throw-late":
                context.Report(reversed);
                throw new InvalidOperationException("out of luck");
            default:
                throw new InvalidOperationException("out of luck");
        }
    }
}

namespace FlowShop.Plugins.Search;

/// <summary>Ruiz and Stützle's iterated greedy, on one thread. An iteration takes a few jobs out, puts them back, and descends to a local optimum.</summary>
[ExportSolver("iterated-greedy", "Takes a few jobs out, puts each back at its best position, and improves the result; over and over.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion], Uses = [PluginRole.Solver])]
[PluginOption("removed", 4, "How many jobs an iteration takes out.", Minimum = 1)]
[PluginOption("temperature", 0.04, "How readily a worse order is kept, as a fraction of the mean operation's cost.", Minimum = 0)]
internal sealed class IteratedGreedySolver : ISolver
{
    public Solution Solve(SolverContext context)
    {
        var (instance, random) = (context.Instance, context.Random);
        int[] current = [.. context.Best?.Sequence ?? context.Parts.Solve(new SubSolve("neh") { TimeLimit = context.Budget.Remaining }).Sequence];
        var (order, jobs) = (PartialOrder.For(instance, context.Objective), current.ToArray());
        var (cost, lowerBound, iterations) = (context.Evaluate(current), context.LowerBound, 0L);
        var best = cost;

        // Delaying an operation delays half the weight on average.
        var temperature = context.Options.Get<double>("temperature") * instance.TotalTime / instance.JobCount / instance.MachineCount
            * (context.Objective == Objective.Makespan ? 1 : instance.TotalWeight / 2.0);
        while (best > lowerBound && context.Budget.TrySpend())
        {
            order.Reset(current);
            random.Shuffle(jobs);

            // The first iteration only descends: on a large shop it may be the only one.
            var removed = iterations++ == 0 ? [] : jobs[..Math.Min(context.Options.Get<int>("removed"), jobs.Length)];
            Array.ForEach(removed, order.Remove);
            var trial = cost;
            Array.ForEach(removed, job => trial = order.InsertAtBest(job, context.CancellationToken));
            trial = Descend(order, trial, jobs, context);
            if (trial <= cost || random.NextDouble() < Math.Exp((cost - trial) / temperature))
            {
                (current, cost) = ([.. order.Jobs], trial);
            }

            if (cost < best)
            {
                context.Report(current);
                best = cost;
            }
        }

        return new Solution(context.Best!) { Details = { ["iterations"] = iterations } };
    }

    /// <summary>Moves one job after another to its best position, until none of them improves the order.</summary>
    private static long Descend(PartialOrder order, long cost, int[] jobs, SolverContext context)
    {
        context.Random.Shuffle(jobs);
        for (int next = 0, idle = 0; idle < jobs.Length && !context.Budget.IsTimeUp; next = (next + 1) % jobs.Length)
        {
            int[] before = [.. order.Jobs];
            order.Remove(jobs[next]);
            var moved = order.InsertAtBest(jobs[next], context.CancellationToken);
            if (moved > cost)
            {
                // Cancelled before it had priced the job's old position.
                order.Reset(before);
                break;
            }

            (cost, idle) = (moved, moved < cost ? 1 : idle + 1);
        }

        return cost;
    }
}

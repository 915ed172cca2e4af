namespace FlowShop.Plugins.Search;

/// <summary>Simulated annealing on runs of jobs, with a chain on each thread. An iteration is a few sweeps.</summary>
/// <remarks>The temperature is not set but steered, so that a falling share of the sweeps goes uphill. That suits any unit and any size of setups.</remarks>
[ExportSolver(
    "annealing",
    "Moves runs of neighbouring jobs, at a falling temperature. Made for blocking and for setups.",
    Rules = ShopRules.Releases | ShopRules.Setups | ShopRules.Blocking | ShopRules.FrozenJobs,
    Uses = [PluginRole.Solver]
)]
[PluginOption("memory", 1024, Chains.MemoryHelp, Minimum = 1)]
[PluginOption(LaneChoice.Option, "512", LaneChoice.OptionHelp, Choices = ["512", "256", "128", "0"])]
internal sealed class AnnealingSolver : ISolver
{
    private const int SweepsPerIteration = 32;

    /// <summary>The share of sweeps that go uphill at the start of a cooling and at its end, and how much one sweep moves the temperature towards that.</summary>
    private const double FirstUphill = 0.45;
    private const double LastUphill = 0.12;
    private const double Gain = 0.005;

    /// <summary>With fewer iterations than this for each job, a cooling could not mend what the full heat melts, and is milder.</summary>
    private const double FullHeatIterations = 10;

    /// <summary>As fractions of the mean operation. On a plateau no move is uphill, and the temperature would rise without end.</summary>
    private const double FirstTemperature = 0.02;
    private const double LeastTemperature = 1e-4;
    private const double MostTemperature = 0.5;

    /// <summary>The scale of the exponential draw of a run's length past its first job.</summary>
    private const double RunScale = 1.5;

    /// <summary>Each cooling is this much longer than the last, so that an early stop has a cooled order and most of the time still goes to the final one.</summary>
    private const int Growth = 8;

    public Solution Solve(SolverContext context)
    {
        if (Forms.Fastest(context.Instance, context.Objective) == Form.AnyRules)
        {
            // The tables of setups would be too large.
            return context.Parts.Solve(new SubSolve("iterated-greedy"));
        }

        var lanes = Chains.LanesFor(context);
        return Chains.Run(context, Form.TwoEnded, lanes, searcher =>
            Search(context, searcher, (RunOrder)Forms.Create(Form.TwoEnded, context.Instance, context.Objective, lanes))
        );
    }

    private static long Search(SolverContext context, SearchThread searcher, RunOrder order)
    {
        var (jobs, budget, scale) = (
            context.Instance.JobCount,
            context.Budget,
            Math.Max(1, Chains.MeanStep(context.Instance))
        );
        var (began, done) = (budget.Elapsed, 0L);

        // Past this, several coolings do better than one.
        var longest = Math.Max(1, Math.Pow(jobs, 3) / 16);
        for (
            var planned = Math.Min(longest, 1 + (jobs / 8.0));
            !searcher.MustStop && !(searcher.IterationsLeft <= 0);
            planned = Math.Min(longest, planned * Growth)
        )
        {
            var (time, start) = (budget.Iterations is null ? budget.Remaining : null, budget.Elapsed);
            var affordable = searcher.IterationsLeft
                ?? (done == 0 ? double.PositiveInfinity : done * (time!.Value / (start - began)));
            var length = affordable < planned * Growth ? Math.Min(affordable, Growth * longest / 4) : planned;
            var (heat, best) = (Math.Min(1, Math.Sqrt(length / jobs / FullHeatIterations)), searcher.Best);
            var (cost, temperature, progress) = (best.Cost, FirstTemperature * scale, 0.0);
            order.Reset(best.Jobs);
            for (var iteration = 1; progress < 1 && searcher.TrySpend(1); iteration++, done++)
            {
                var uphill = Iterate(order, searcher, ref cost, temperature);
                var wanted = SweepsPerIteration * heat * (FirstUphill + ((LastUphill - FirstUphill) * progress));
                temperature = Math.Clamp(
                    temperature * Math.Exp(Gain * (wanted - uphill)),
                    LeastTemperature * heat * scale,
                    MostTemperature * heat * scale
                );
                var timeSpent = (budget.Elapsed - start) / time ?? 0;
                progress =
                    length >= affordable && time is not null ? timeSpent : Math.Max(iteration / length, timeSpent);
            }
        }

        return done;
    }

    /// <summary>Returns how many of its sweeps went uphill.</summary>
    private static int Iterate(RunOrder order, SearchThread searcher, ref long cost, double temperature)
    {
        var (random, uphill) = (searcher.Random, 0);
        for (var sweep = 0; sweep < SweepsPerIteration && (order.Count < 1000 || !searcher.MustStop); sweep++)
        {
            // A batch that would hang over an end is pushed back in, so that the jobs there get their share.
            var length = Math.Min(order.Count, 1 + (int)(-Math.Log(1 - random.NextDouble()) * RunScale));
            var last = Math.Max(0, order.Count - length + 1 - RunOrder.Batch);
            var moved = order.Sweep(
                Math.Clamp(random.Next(last + RunOrder.Batch + 1) - (RunOrder.Batch / 2), 0, last),
                length,
                cost,
                temperature,
                random
            );
            (uphill, cost) = (uphill + (moved > cost ? 1 : 0), moved);
            if (cost < searcher.Best.Cost)
            {
                searcher.Offer(order.Jobs, cost);
            }
        }

        return uphill;
    }
}

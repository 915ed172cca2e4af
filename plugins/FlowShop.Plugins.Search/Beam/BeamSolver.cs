using System.Globalization;

namespace FlowShop.Plugins.Search;

/// <summary>Iterative beam search: passes of growing width, each pruned by the best before it. An iteration is one unit of one pass's width.</summary>
[ExportSolver("beam", "Iterative beam search from both ends, on vector instructions. Proves small shops optimal.")]
[PluginOption("guide", "auto", "How to rank nodes; auto picks by the shop's shape.", Choices = ["auto", "depth", "gap"])]
[PluginOption("memory", 1024, "The most megabytes for the beam, which stops widening there.", Minimum = 1)]
[PluginOption("vector-bits", "512", "The widest vectors to use if the machine has them; 0 for none. It changes only the speed.", Choices = ["512", "256", "128", "0"])]
internal sealed class BeamSolver : ISolver
{
    /// <summary>Once the time left buys no more than this many times the next width, one last pass takes all of it.</summary>
    private const int LastPassFactor = 8;

    public Solution Solve(SolverContext context)
    {
        var (instance, budget) = (context.Instance, context.Budget);
        context.Report(Schedule.InListedOrder(instance).Sequence.AsSpan());
        var vectorBits = int.Parse(context.Options.Get<string>("vector-bits"), CultureInfo.InvariantCulture);
        var guide = Identifier.Parse<GuideKind>(context.Options.Get<string>("guide")) ?? GuideFor(instance);
        var pace = new Pace(instance.JobCount, () => budget.Iterations is null ? budget.Remaining : null, () => budget.IsTimeUp);
        var (lanes, pass) = (default(LaneChoice), default(IBeamPass));
        var (best, width, passes, nodes) = (context.Best!.Cost(Objective.Makespan), 0, 0, 0L);
        var isProven = false;
        while (!isProven && best > context.LowerBound)
        {
            // A better incumbent may let the values fit narrower lanes.
            if (LaneChoice.For(BeamPassFactory.LargestValue(instance, best), vectorBits) is var fitting && fitting != lanes)
            {
                (lanes, pass) = (fitting, fitting.Create(new BeamPassFactory(instance)));
            }

            var wider = NextWidth(width, MostWidth(context, pass!), pace);
            if (wider <= width || !budget.TrySpend(wider))
            {
                break;
            }

            var result = pass!.Run(width = wider, guide, best, pace);
            if (result.Sequence is { } sequence && context.Report(sequence))
            {
                best = context.Evaluate(sequence);
            }

            (isProven, passes, nodes) = (result.IsExhaustive, passes + 1, nodes + result.Nodes);
        }

        return new Solution(context.Best!)
        {
            LowerBound = isProven ? best : null,
            Details = { ["passes"] = passes, ["width"] = width, ["nodes"] = nodes, ["vectorBits"] = lanes.VectorBits, ["laneBits"] = lanes.LaneBits },
        };
    }

    private static GuideKind GuideFor(Instance instance) => instance.MachineCount <= 20 && instance.JobCount >= 100 ? GuideKind.Gap : GuideKind.Depth;

    private static int NextWidth(int width, long mostWidth, Pace pace)
    {
        var doubled = Math.Max(1, 2L * width);
        var affordable = pace.AffordableWidth;
        return (int)Math.Min(mostWidth, affordable <= LastPassFactor * doubled ? (long)affordable : doubled);
    }

    // Half of the memory, because the earlier passes' arrays may not have been collected yet.
    private static long MostWidth(SolverContext context, IBeamPass pass) => Math.Clamp(
        ((long)context.Options.Get<int>("memory") << 20) / 2 / pass.BytesPerWidth,
        1,
        Math.Max(1, Math.Min(Move.MostParents(context.Instance.JobCount), Array.MaxLength / (4L * context.Instance.MachineCount))));
}

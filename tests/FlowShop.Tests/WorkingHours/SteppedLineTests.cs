namespace FlowShop.Tests;

/// <summary>
/// Holds schedules, searches and bounds under closed hours and transport to <see cref="SteppedLine"/>.
/// </summary>
public class SteppedLineTests
{
    private static readonly string[] Objectives =
    [
        "makespan",
        "weighted-completion",
        "weighted-tardiness",
        "late-jobs",
        "max-tardiness",
    ];

    private static IEnumerable<ShopRules> Combinations => SteppedLine.EveryCombination;

    [Test]
    public void ASchedule_IsThatOfTheRunningClock([ValueSource(nameof(Combinations))] ShopRules rules)
    {
        SteppedLine
            .Any(rules, mostJobs: 6, mostMachines: 4)
            .ForAll(count: 12, line =>
            {
                int[] openJobs = [.. Enumerable.Range(0, line.Shop.JobCount)];
                int[] order = [.. line.Line.Frozen, .. openJobs];
                var expected = line.Run(order);

                var schedule = new Schedule(line.WholeShop, order);

                foreach (var job in order)
                {
                    foreach (var machine in line.Line.RouteOf(job))
                    {
                        var times = new TickRange(schedule.StartTick(job, machine), schedule.EndTick(job, machine));
                        Assert.That(times, Is.EqualTo(expected[job, machine]));
                    }
                }

                foreach (var objective in Enum.GetValues<Objective>())
                {
                    var cost = line.Value(order, Identifier.Of(objective));
                    Assert.That(new Schedule(line.Shop, openJobs).Cost(objective), Is.EqualTo(cost));
                    Assert.That(
                        cost,
                        Is.InRange(line.Shop.TrivialBoundFor(objective), line.Shop.WorstCostFor(objective))
                    );
                }
            });
    }

    [Test]
    public void Auto_ProvesTheBruteForceOptimum([ValueSource(nameof(Combinations))] ShopRules rules)
    {
        SteppedLine
            .Any(rules, mostJobs: 4, mostMachines: 3, leastJobs: 3)
            .ForAll(count: 1, line =>
            {
                foreach (var objective in Objectives)
                {
                    var result = Engines.Shipped.Solve(line.WholeShop, RequestFor(line, objective));

                    Assert.That(result.Value, Is.EqualTo(line.Optimum(objective)), objective);
                    Assert.That(result.IsOptimal, Is.True, objective);
                }
            });
    }

    [Test]
    public void Auto_OnTheOpenClock_ProvesTheOptimum(
        [Values(ShopRules.None, ShopRules.Releases | ShopRules.FrozenJobs, ShopRules.Setups | ShopRules.Blocking)]
            ShopRules rules
    )
    {
        var sharedCount = 0;
        SteppedLine
            .Any(rules | ShopRules.Calendar, mostJobs: 9, mostMachines: 3, leastJobs: 9)
            .ForAll(count: 8, line =>
            {
                sharedCount += line.Shop.OnOpenClock() is null ? 0 : 1;

                var result = Engines.Shipped.Solve(
                    line.WholeShop,
                    RequestFor(line, "makespan") with
                    {
                        Iterations = 5000,
                    }
                );

                Assert.That(result.Value, Is.EqualTo(Testing.TestShops.Optimum(line.Shop, Objective.Makespan)));
                Assert.That(result.IsOptimal, Is.True);
            });

        Assert.That(sharedCount, Is.Positive);
    }

    [Test]
    public void ADescent_LeavesNoJobThatHasABetterPlace(
        [Values(ShopRules.None, ShopRules.Releases, ShopRules.FrozenJobs)] ShopRules rules
    )
    {
        SteppedLine
            .Any(rules | ShopRules.Calendar | ShopRules.Transport, mostJobs: 25, mostMachines: 4, leastJobs: 5)
            .ForAll(count: 20, line =>
            {
                var order = new Moves.WorkingOrder(line.Shop, Objective.Makespan);
                order.Reset([.. Enumerable.Range(0, line.Shop.JobCount)]);

                order.Descend(new Random(1));

                int[] jobs = [.. order.Jobs];
                var neighbours = jobs.SelectMany(job => Neighbourhoods.Insertions([.. jobs.Except([job])], job));
                Assert.That(neighbours.Min(other => new Schedule(line.Shop, other).Makespan), Is.EqualTo(order.Cost));
            });
    }

    /// <summary>The host reports a bound above a known schedule as an error.</summary>
    [Test]
    public void NoBound_PassesTheOptimum([ValueSource(nameof(Combinations))] ShopRules rules)
    {
        SteppedLine
            .Any(rules, mostJobs: 5, mostMachines: 4)
            .ForAll(count: 2, line =>
            {
                foreach (var objective in Enum.GetValues<Objective>())
                {
                    var request = RequestFor(line, Identifier.Of(objective)) with { Solver = "bounds-alone" };

                    var result = BoundsAlone.Engine.Solve(line.WholeShop, request);

                    Assert.That(result.Diagnostics.Where(found => found.Severity == Severity.Error), Is.Empty);
                    Assert.That(result.LowerBound, Is.AtMost(Testing.TestShops.Optimum(line.Shop, objective)));
                }
            });
    }

    [Test]
    public void AWorkingOrder_HasTheEvaluatorsCosts([ValueSource(nameof(Combinations))] ShopRules rules)
    {
        var setupTerm = rules.HasFlag(ShopRules.Setups) ? "+total-setup" : "";
        string[] objectives =
        [
            "makespan",
            "weighted-completion",
            "weighted-tardiness",
            $"makespan+9*late-jobs{setupTerm}",
        ];
        SteppedLine
            .Any(rules, mostJobs: 20, mostMachines: 4, leastJobs: 2)
            .ForAll(count: 3, line =>
            {
                foreach (var objective in objectives)
                {
                    var request = RequestFor(line, objective) with { Solver = "checker" };

                    Assert.That(
                        () => WorkingOrderChecker.Engine.Solve(line.WholeShop, request),
                        Throws.Nothing,
                        objective
                    );
                }
            });
    }

    [Test]
    public void Deadlines_AreMetJustIfBruteForceMeetsThem(
        [Values(ShopRules.None, ShopRules.Blocking, ShopRules.Setups)] ShopRules rule
    )
    {
        SteppedLine
            .Any(rule | ShopRules.Calendar | ShopRules.Transport, mostJobs: 4, mostMachines: 3)
            .ForAll(count: 20, line =>
            {
                var builder = InstanceBuilder.From(line.WholeShop);
                foreach (var (job, facts) in line.Line.Jobs.Index())
                {
                    builder.SetDeadline(job, facts.Due);
                }

                var result = Engines.Shipped.Solve(builder.Build(), RequestFor(line, "makespan"));

                var expected = line.Optimum("max-tardiness") == 0 ? SolveStatus.Optimal : SolveStatus.Infeasible;
                Assert.That(result.Status, Is.EqualTo(expected));
            });
    }

    private static SolveRequest RequestFor(SteppedLine line, string objective)
    {
        var frozenNames = line.Line.Frozen.Select(job => line.WholeShop.JobNames[job]).ToList();
        return new SolveRequest
        {
            Minimize = objective,
            Iterations = 100,
            Threads = 1,
            Analyze = false,
            StartFrom = frozenNames.Count > 0 ? frozenNames : null,
            FrozenCount = frozenNames.Count,
        };
    }

    [ExportSolver(
        "bounds-alone",
        "Calls the bounds, and returns the listed order.",
        Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness],
        Rules = ShopRules.All,
        Uses = [PluginRole.Bound]
    )]
    internal sealed class BoundsAlone : ISolver
    {
        public static FlowShopEngine Engine { get; } = Engines.Build(builder => builder.AddPlugin<BoundsAlone>());

        public Solution Solve(SolverContext context)
        {
            context.Parts.ComputeLowerBound();
            return new Solution(Schedule.InListedOrder(context.Instance));
        }
    }
}

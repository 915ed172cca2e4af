namespace FlowShop.Tests;

/// <summary>Solves under constraints, against brute force and against orders that are known to be allowed.</summary>
public class ConstraintSolvingTests
{
    private static IEnumerable<ShopRules> EveryCombination => Line.EveryCombination;

    [Test]
    public void ASmallShop_GetsItsBestAllowedOrder_OrASmallestConflict(
        [ValueSource(nameof(EveryCombination))] ShopRules rules
    ) =>
        ConstrainedLine
            .Any(rules, leastJobs: 1, mostJobs: 5)
            .ForAll(count: 5, line =>
            {
                var brokenKeys = line.Orders.ToDictionary(
                    order => order,
                    order => line.BrokenBy(order).ConvertAll(demand => demand.Key)
                );
                var allowed = brokenKeys.Keys.Where(order => brokenKeys[order].Count == 0).ToList();
                foreach (var objective in new[] { "makespan", "late-jobs" })
                {
                    var result = Engines.Shipped.Solve(line.WholeShop, line.RequestFor(objective));

                    var violations = result.Violations.Select(found =>
                        ConstrainedLine.KeyOf(found.Constraint, found.Jobs)
                    );
                    Assert.That(
                        violations,
                        Is.EquivalentTo(line.BrokenBy([.. result.Schedule.Sequence]).Select(demand => demand.Key))
                    );
                    if (allowed.Count == 0)
                    {
                        AssertIsSmallestConflict(result, [.. brokenKeys.Values]);
                        continue;
                    }

                    var best = allowed.Min(order =>
                        (line.Line.Value(order, objective), line.Line.Value(order, "makespan"))
                    );
                    Assert.That(result.Status, Is.EqualTo(SolveStatus.Optimal));
                    Assert.That(((long)result.Value, (long)result.Schedule.Makespan), Is.EqualTo(best));
                }
            });

    [Test]
    public void AWorkingOrder_GivesTheEvaluatorsCosts_UnderConstraints(
        [ValueSource(nameof(EveryCombination))] ShopRules rules
    )
    {
        (string Objective, string[] Plugins)[] goals =
        [
            ("makespan", []),
            ("weighted-tardiness", ["near"]),
            ("stepped", ["apart"]),
            ("makespan", ["early-start"]),
        ];

        Line.Any(rules, mostJobs: 20, mostMachines: 3, leastJobs: 2)
            .ForAll(count: 2, plain =>
            {
                var line = ConstrainedLine.KeptByOneOrder(plain, new Random(plain.Jobs.Length));
                var onlyOrder = line with { Demands = line.Demands.FindAll(demand => !demand.Key.StartsWith('d')) };
                foreach (var (objective, plugins) in goals)
                {
                    var request = line.RequestFor(objective) with { Solver = "checker", Constraints = plugins };
                    Assert.That(() => WorkingOrderChecker.Engine.Solve(line.WholeShop, request), Throws.Nothing);
                    Assert.That(() => WorkingOrderChecker.Engine.Solve(onlyOrder.WholeShop, request), Throws.Nothing);
                }
            });
    }

    [Test]
    public void TheSearches_FindAnAllowedOrder_FromAForbiddenStart(
        [Values("auto", "neh", "iterated-greedy")] string solver
    )
    {
        var plain = Instances.Taillard(41);
        var known = new Schedule(plain, [.. Enumerable.Range(0, plain.JobCount).Reverse()]);
        var builder = InstanceBuilder.From(plain).SetFirstJob(49).SetLastJob(0);
        for (var job = 2; job < plain.JobCount; job += 2)
        {
            builder.AddPrecedence(before: job, after: job - 1).SetDeadline(job, known.End(job, machine: 9));
        }

        var request = new SolveRequest
        {
            Solver = solver,
            StartFrom = plain.JobNames,
            Iterations = 20,
        };

        var result = Engines.Shipped.Solve(builder.Build(), request);

        Assert.That(result.Status, Is.EqualTo(SolveStatus.Feasible));
        Assert.That(result.Value, Is.LessThan(known.Makespan));
        Assert.That(result.History.Select(step => step.Value), Is.Ordered.Descending.And.All.AtMost(plain.TotalTime));
        Assert.That(result.Guarantee, Is.Null);
    }

    [Test]
    public void TightDeadlinesOnEveryJob_AreMet()
    {
        var known = Engines.Shipped.Solve(Instances.Taillard(81), new() { Solver = "neh" }).Schedule;
        var random = new Random(1);
        var builder = InstanceBuilder.From(known.Instance);
        foreach (var job in known.Sequence)
        {
            builder.SetDeadline(job, known.End(job, machine: 19) + random.Next(120));
        }

        var shop = builder.Build();

        Assert.That(Engines.Shipped.Solve(shop, new() { Solver = "neh" }).Status, Is.EqualTo(SolveStatus.Unknown));
        Assert.That(Engines.Shipped.Solve(shop, new() { Iterations = 120 }).IsAllowed);
    }

    [Test]
    public void ALargeShop_IsRefutedByOneMachine_AndOnlyTheJobsToBlameAreNamed()
    {
        var builder = new InstanceBuilder(2);
        for (var job = 0; job < 60; job++)
        {
            builder.AddJob($"J{job}", [10, 1]).SetDeadline(job, 700);
        }

        // J7 needs its predecessor on the first machine too, so three jobs must have left that by 29.
        builder
            .SetDeadline(7, 30)
            .SetDeadline(40, 30)
            .AddPrecedence(before: 55, after: 7)
            .AddPrecedence(before: 1, after: 2);

        var handle = Engines.Shipped.Start(builder.Build(), new() { Iterations = 5 });
        var result = handle.Completion.GetAwaiter().GetResult();

        Assert.That(result.Status, Is.EqualTo(SolveStatus.Infeasible));
        Assert.That(
            result.Conflict.Select(requirement => requirement.Message),
            Is.EqualTo(["'J7' must come after 'J55'.", "'J7' must end by 30.", "'J40' must end by 30."])
        );
        Assert.That(result.Violations.Single().Excess, Is.EqualTo(1));
        Assert.That(result.Diagnostics[0].Descriptor, Is.EqualTo(InputDiagnostics.NotAllowed));
        Assert.That(
            (result.IsOptimal, result.Gap, result.History.Count, handle.Best),
            Is.EqualTo((false, (double?)null, 0, (Improvement)null))
        );
    }

    [Test]
    public void PluginsAndTheShopsOwnConstraints_AreKeptTogether()
    {
        var shop = Instances.Taillard(1).Subset([0, 1, 2, 3, 4, 5, 6]).WithLastJob("6");
        var allowed = Reference
            .Orders(Enumerable.Range(0, 7))
            .Where(order => order[^1] == 5)
            .Where(order => order.Index().All(job => Math.Abs(job.Index - job.Item) <= 2))
            .Where(order => order.Zip(order.Skip(1)).All(pair => pair.Second != pair.First + 1));

        var result = TestConstraints.Engine.Solve(shop, new() { Constraints = ["near", "apart"] });

        Assert.That(allowed, Has.Member(result.Schedule.Sequence.ToArray()));
        Assert.That(result.Value, Is.EqualTo(allowed.Min(order => Reference.Cost(shop, order))));
        Assert.That(result.Constraints, Is.EqualTo(["last", "near", "apart"]));
    }

    [Test]
    public void APluginThatConflicts_IsNamed()
    {
        var shop = Instances.Taillard(1).Subset([0, 1, 2, 3, 4]).WithFirstJob("5");

        var result = TestConstraints.Engine.Solve(shop, new() { Constraints = ["apart", "near"] });

        Assert.That(result.Conflict.Select(requirement => requirement.Constraint), Is.EqualTo(["first", "near"]));
    }

    [Test]
    public void Evaluate_NamesTheJobsThatAPluginExplains()
    {
        var schedule = new Schedule(Instances.Taillard(1).Subset([0, 1, 2, 3]), [3, 1, 2, 0]);

        var result = TestConstraints.Engine.Evaluate(schedule, new() { Constraints = ["apart", "near"] });

        Assert.That(result.Status, Is.EqualTo(SolveStatus.Infeasible));
        Assert.That(result.Violations[0].Jobs, Is.EqualTo(["3", "2"]));
        Assert.That(
            result.Violations.Select(violation => violation.Message),
            Is.EqualTo([
                "Two neighbours.",
                "'4' breaks the constraint 'near' by 1.",
                "'1' breaks the constraint 'near' by 1.",
            ])
        );
    }

    [Test]
    public void ASolverThatDeclaresAllRules_IsStillRefusedConstraints()
    {
        var script = new Scripted { Solve = context => new Solution(Schedule.InListedOrder(context.Instance)) };

        Assert.That(
            () => script.Run(Instances.Taillard(1).WithFirstJob("2")),
            Throws.TypeOf<InputException>().With.Message.Contains("does not handle constraints")
        );
    }

    [Test]
    public void UnderConstraints_NoAnalyzerSpeaksOfOtherOrders_AndOneThatKnowsNoneIsNotRun()
    {
        var engine = Engines.Build(builder => builder.AddPlugin<OldAnalyzer>());
        var shop = Instance.FromTimes([
            [9, 1],
            [1, 9],
        ]);
        IEnumerable<string> IdsFor(Instance instance) =>
            engine.Evaluate(Schedule.InListedOrder(instance)).Diagnostics.Select(found => found.Id);

        Assert.That(IdsFor(shop), Is.SupersetOf(["FS2005", "FS2105"]).And.No.Member("FS3010"));
        Assert.That(
            IdsFor(shop.WithFirstJob("1")),
            Has.Member("FS3010").And.No.Member("FS2005").And.No.Member("FS2105")
        );
    }

    [Test]
    public void ASolverThatIgnoresItsGoal_GivesNoPlan_AndAFalseProofFailsIt()
    {
        var engine = Engines.Build(builder => builder.AddPlugin<Careless>());
        var request = new SolveRequest { Solver = "careless" };
        var lying = request with { Options = new Dictionary<string, string> { ["careless.lies"] = "true" } };
        var shop = Instances.Taillard(1).WithFirstJob("1");

        Assert.That(engine.Solve(shop, request).Status, Is.EqualTo(SolveStatus.Unknown));
        Assert.That(
            () => engine.Solve(shop, lying),
            Throws.TypeOf<PluginException>().With.Message.Contains("no order is allowed, but one is")
        );
    }

    /// <summary>
    /// No order keeps the whole conflict, and some order keeps it if any one requirement is left out.
    /// </summary>
    private static void AssertIsSmallestConflict(SolveResult result, List<List<string>> brokenByEachOrder)
    {
        var conflict = result.Conflict.Select(found => ConstrainedLine.KeyOf(found.Constraint, found.Jobs)).ToList();
        var brokenInConflict = brokenByEachOrder.ConvertAll(broken => broken.Intersect(conflict).ToList());

        Assert.That(result.Status, Is.EqualTo(SolveStatus.Infeasible));
        Assert.That(brokenInConflict, Has.None.Empty);
        Assert.That(
            brokenInConflict.Where(broken => broken.Count == 1).Select(broken => broken[0]),
            Is.SupersetOf(conflict)
        );
    }

    [ExportAnalyzer("old", "Knows of no constraints.", Rules = ShopRules.All)]
    private sealed class OldAnalyzer : IAnalyzer
    {
        public void Initialize(AnalyzerRegistration registration) { }
    }

    [ExportSolver("careless", "Returns the listed order backwards.", AnyGoal = true)]
    [PluginOption("lies", false, "Whether it says that no order is allowed.")]
    private sealed class Careless : ISolver
    {
        public Solution Solve(SolverContext context) =>
            new([.. Enumerable.Range(0, context.Instance.JobCount).Reverse()])
            {
                LowerBound = context.Options.Get<bool>("lies") ? Goal.ForbiddenCost : null,
            };
    }
}

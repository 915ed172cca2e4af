namespace FlowShop.Tests;

/// <summary>
/// The objectives that are no members of the enumeration, their sums and their ties, against brute force.
/// </summary>
public class OpenObjectiveTests
{
    private static readonly Instance Dated = Testing.TestShops.Under(ShopRules.Setups, Instances.Taillard(1));

    private static IEnumerable<ShopRules> EveryCombination => Line.EveryCombination;

    [Test]
    public void ASmallShop_IsSolvedExactly_AndItsTiesAreBrokenInOrder(
        [ValueSource(nameof(EveryCombination))] ShopRules rules
    )
    {
        var last = rules.HasFlag(ShopRules.Setups) ? "total-setup" : "weighted-completion";
        string[][] rankings =
        [
            ["late-jobs", last],
            ["max-tardiness"],
            [$"makespan+30*late-jobs+2*{last}"],
            ["weighted-tardiness"],
        ];

        Line.Any(rules, mostJobs: 5, mostMachines: 3)
            .ForAll(count: 3, line =>
            {
                var orders = Reference
                    .Orders(Enumerable.Range(0, line.Shop.JobCount))
                    .Select(open => (int[])[.. line.Frozen, .. open])
                    .ToList();
                foreach (var ranking in rankings)
                {
                    long[] ValuesOf(int[] order) =>
                        [.. ranking.Append("makespan").Select(objective => line.Value(order, objective))];
                    var best = orders
                        .Select(ValuesOf)
                        .Min(Comparer<long[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b)));

                    var result = Engines.Shipped.Solve(
                        line.WholeShop,
                        RequestFor(line, ranking[0]) with
                        {
                            Then = ranking[1..],
                        }
                    );

                    Assert.That(ValuesOf([.. result.Schedule.Sequence]), Is.EqualTo(best), ranking[0]);
                    Assert.That(
                        ranking.Append("makespan").Select(objective => result.Values[objective]),
                        Is.EqualTo(best)
                    );
                    Assert.That((result.Value, result.IsOptimal), Is.EqualTo(((decimal)best[0], true)));
                }
            });
    }

    [Test]
    public void AWorkingOrder_GivesTheEvaluatorsCosts_ForEveryGoal(
        [ValueSource(nameof(EveryCombination))] ShopRules rules
    )
    {
        var setups = rules.HasFlag(ShopRules.Setups) ? "+total-setup" : "";
        string[] objectives =
        [
            "late-jobs",
            $"max-tardiness+2*weighted-completion{setups}",
            "tardiness+makespan",
            "erratic+weighted-tardiness",
            "first-starts",
            "stepped",
            "2*stepped+late-jobs",
            $"2*makespan{setups}",
        ];
        var goalsChecked = 0;

        Line.Any(rules, mostJobs: 24, mostMachines: 3, leastJobs: 2)
            .ForAll(count: 2, line =>
            {
                foreach (var objective in objectives)
                {
                    // The solver is called again for the tie, with a goal that forbids some orders.
                    var request = RequestFor(line, objective) with { Solver = "checker", Then = ["makespan"] };
                    goalsChecked += WorkingOrderChecker
                        .Engine.Solve(line.WholeShop, request)
                        .Plugins.Count(use => use.Id == "checker");
                }
            });

        Assert.That(goalsChecked, Is.EqualTo(2 * objectives.Length));
    }

    [Test]
    public void APlugin_IsSolvedExactly([Values("erratic", "stepped")] string objective)
    {
        var shop = Dated.Subset([0, 1, 2, 3, 4, 5]);
        var request = new SolveRequest { Minimize = objective, Analyze = false };
        var values = Reference
            .Orders(Enumerable.Range(0, 6))
            .Select(order => TestObjectives.Engine.Evaluate(new Schedule(shop, order), request).Value);

        var result = TestObjectives.Engine.Solve(shop, request);

        Assert.That((result.Value, result.IsOptimal), Is.EqualTo((values.Min(), true)));
        Assert.That(result.Plugins.Select(use => use.Id).Take(2), Is.EqualTo(["auto", objective]));
    }

    [Test]
    public void OnceNoJobIsLate_TheSearchGoesOnForTheNextObjective()
    {
        var builder = InstanceBuilder.From(Dated);
        for (var job = 0; job < Dated.JobCount; job++)
        {
            builder.SetDue(job, 1_000_000);
        }

        var request = new SolveRequest
        {
            Objective = Objective.WeightedTardiness,
            Iterations = 300,
            Threads = 1,
        };

        var byMakespan = Engines.Shipped.Solve(builder.Build(), request);
        var bySetups = Engines.Shipped.Solve(builder.Build(), request with { Then = ["total-setup"] });

        Assert.That(new[] { byMakespan.IsOptimal, bySetups.IsOptimal }, Has.All.True);
        Assert.That(byMakespan.Schedule.Makespan, Is.LessThan(bySetups.Schedule.Makespan));
        Assert.That(bySetups.Values["total-setup"], Is.LessThan(byMakespan.Values["total-setup"]));
    }

    [Test]
    public void ASum_IsExactInItsDecimals()
    {
        var shop = new InstanceBuilder(1).AddJob("A", [2.25m], weight: 0.5m).SetDue(0, 1).Build();

        var result = Engines.Shipped.Evaluate(
            Schedule.InListedOrder(shop),
            new() { Minimize = " Makespan + 0.30 * late-jobs" }
        );

        Assert.That((result.ObjectiveId, result.Value), Is.EqualTo(("makespan+0.3*late-jobs", 2.4m)));
        Assert.That(
            () => result.Schedule.Value(result.Objective),
            Throws.ArgumentException,
            "It must not give another value."
        );
    }

    [Test]
    public void ABoundOnATerm_CountsForTheSum()
    {
        var shop = Instances.Taillard(21);
        var request = new SolveRequest { Minimize = "2*makespan", Iterations = 5 };

        var result = Engines.Shipped.Solve(shop, request);

        Assert.That(result.LowerBound, Is.GreaterThan(2 * shop.TrivialBound).And.AtMost(2 * 2297));
        Assert.That(result.Guarantee, Is.Null);
    }

    [TestCase("late-job", "Did you mean 'late-jobs'")]
    [TestCase("makespan+", "is malformed")]
    [TestCase("makespan*2", "the factor 'makespan'")]
    [TestCase("0*makespan", "not a number above 0")]
    [TestCase("-1*makespan", "not a number above 0")]
    [TestCase("late-jobs", "needs due dates")]
    [TestCase("makespan+total-setup", "needs setups")]
    [TestCase("1000000000000000000*makespan", "passes the limit")]
    public void AWrongObjective_IsRefused(string objective, string message) =>
        Assert.That(
            () => Engines.Shipped.Solve(Instances.Taillard(1), new() { Minimize = objective }),
            Throws.TypeOf<InputException>().With.Message.Contains(message)
        );

    [TestCase("late-jobs", new string[0], "does not handle the objective late-jobs")]
    [TestCase("makespan", new[] { "late-jobs" }, "does not handle objectives that break ties")]
    public void ASolverThatDeclaresNoGoal_IsRefusedOne(string objective, string[] then, string message)
    {
        var request = new SolveRequest
        {
            Solver = "annealing",
            Minimize = objective,
            Then = then,
        };

        Assert.That(
            () => Engines.Shipped.Solve(Dated, request),
            Throws.TypeOf<InputException>().With.Message.Contains(message)
        );
    }

    [Test]
    public void ASavedPlan_IsCheckedWithItsPlugin_AndStillOpensWithout()
    {
        using var scratch = new Scratch();
        var path = Path.Combine(scratch.Folder, "plan.json");
        var result = TestObjectives.Engine.Solve(
            Dated,
            new()
            {
                Minimize = "tardiness",
                Then = ["total-setup"],
                Iterations = 5,
            }
        );
        using (var file = File.Create(path))
        {
            TestObjectives.Engine.Export(result, file, path);
        }

        var (shop, plan) = (Engines.Shipped.Read(path), SavedPlan.Load(path));
        var with = TestObjectives.Engine.EvaluatePlan(shop, plan, new() { Analyze = false });
        var without = Engines.Shipped.EvaluatePlan(shop, plan, new() { Analyze = false });

        Assert.That((with.Value, with.Then[0]), Is.EqualTo((result.Values["weighted-tardiness"], "total-setup")));
        Assert.That(with.Diagnostics, Is.Empty);
        Assert.That(without.Value, Is.EqualTo(result.Schedule.Makespan));
        Assert.That(without.Diagnostics.Single().Message, Does.Contain("'tardiness'").And.Contain("cannot be checked"));
    }

    [Test]
    public void ASavedPlan_KeepsItsTiesAndItsPluginsOptions_UnlessTheRequestHasItsOwn()
    {
        using var scratch = new Scratch();
        var engine = TestObjectives.Engine;
        var request = new SolveRequest
        {
            Minimize = "stepped",
            Then = ["total-setup"],
            Options = { ["stepped.fee"] = "50" },
        };
        var saved = engine.Evaluate(Schedule.InListedOrder(Dated), request);
        var plan = engine.Save(saved, scratch);

        var again = engine.EvaluatePlan(Dated, plan);
        var otherFee = engine.EvaluatePlan(Dated, plan, new() { Options = { ["stepped.fee"] = "1" } });

        Assert.That(again.Value, Is.EqualTo(saved.Value));
        Assert.That(otherFee.Diagnostics.Select(found => found.Descriptor), Has.Member(InputDiagnostics.PlanDiffers));
        Assert.That(engine.RequestFor(plan, new() { Minimize = " Stepped" }).Then, Is.EqualTo(["total-setup"]));
        Assert.That(engine.RequestFor(plan, new() { Minimize = "makespan" }).Then, Is.Empty);
        Assert.That(engine.EvaluatePlan(Dated, plan, new() { Then = ["late-jobs"] }).Then, Is.EqualTo(["late-jobs"]));
    }

    [Test]
    public void EveryExporter_WritesAnOpenObjective(
        [Values(".csv", ".html", ".json", ".sarif", ".svg", ".xlsx")] string extension
    )
    {
        var result = Engines.Shipped.Evaluate(
            Schedule.InListedOrder(Dated),
            new() { Minimize = "makespan+30*late-jobs" }
        );
        using var file = new MemoryStream();

        var diagnostics = Engines.Shipped.Export(result, file, extension);

        Assert.That(diagnostics, Is.Empty);
        Assert.That(file.Length, Is.Positive);
    }

    [Test]
    public void AComparison_JudgesByTheOpenObjective_AndRepeatsItsRunsForAnother()
    {
        using var runner = new ExperimentRunner();
        var experiment = ExperimentRunner.SmallExperiment with
        {
            Instances = ["taillard:1"],
            Minimize = "2*makespan",
            Variants = [ExperimentRunner.VariantOf("neh")],
        };

        var report = runner.Run(experiment);

        Assert.That(report.ObjectiveId, Is.EqualTo("2*makespan"));
        var row = runner.Rows().Single();
        var order = Schedule.FromNames(Instances.Taillard(1), ((string)row["sequence"]).Split(' '));
        Assert.That(row["value"], Is.EqualTo($"{2 * order.Makespan}"));
        Assert.That(runner.Prepare(experiment with { Then = ["weighted-completion"] }).MissingRuns, Is.EqualTo(1));
    }

    private static SolveRequest RequestFor(Line line, string objective) =>
        new()
        {
            Minimize = objective,
            StartFrom = [.. line.Frozen.Append(0).Select(job => line.WholeShop.JobNames[job])],
            FrozenCount = line.Frozen.Length,
            Iterations = 10,
            Analyze = false,
        };
}

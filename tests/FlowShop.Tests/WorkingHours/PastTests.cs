using CsCheck;

namespace FlowShop.Tests;

/// <summary>Planning again from now: by a saved plan, and by the floor's report.</summary>
public class PastTests
{
    private static IEnumerable<ShopRules> Combinations =>
        Line.EveryCombination.Concat(SteppedLine.EveryCombination).Where(rules => !rules.HasFlag(ShopRules.FrozenJobs));

    [Test]
    public void APlanThatIsFollowed_StaysAsItIs([ValueSource(nameof(Combinations))] ShopRules rules)
    {
        Gen.Select(SteppedLine.Any(rules, mostJobs: 5, mostMachines: 3), Gen.Double[0, 1.1])
            .ForAll(count: 4, drawn =>
            {
                var (line, share) = drawn;
                var before = Schedule.InListedOrder(line.WholeShop);
                var plan = Save(before);

                var shop = Replan(line.WholeShop, plan, now: (long)(share * (double)before.Makespan));
                var after = Engines.Shipped.EvaluatePlan(shop, plan, new() { Analyze = false }).Schedule;

                Assert.That(TimesOf(after), Is.EqualTo(TimesOf(before)));
                Assert.That(
                    shop.Warnings(),
                    shop.NowTick > before.Makespan ? Has.One.Contains("plan ended") : Is.Empty
                );
            });
    }

    [Test]
    public void ARushOrder_LeavesThePastAlone_AndIsPlacedAsByBruteForce(
        [ValueSource(nameof(Combinations))] ShopRules rules
    )
    {
        Gen.Select(SteppedLine.Any(rules, mostJobs: 5, mostMachines: 3, leastJobs: 2), Gen.Double[0, 1])
            .ForAll(count: 2, drawn =>
            {
                var (line, share) = drawn;
                var whole = line.WholeShop;
                var before = Schedule.InListedOrder(whole.Subset([.. Enumerable.Range(0, whole.JobCount - 1)]));
                var now = (long)(share * (double)before.Makespan);
                var plan = Save(before);
                var shop = Replan(whole, plan, now);

                var result = Engines.Shipped.Solve(
                    shop,
                    new SolveRequest
                    {
                        Objective = Objective.WeightedCompletion,
                        StartFrom = plan.Sequence,
                        Iterations = 50,
                        Analyze = false,
                    }
                );

                var planned = TimesOf(before);
                foreach (var (operation, times) in TimesOf(result.Schedule))
                {
                    var hadBegun = planned.TryGetValue(operation, out var past) && past.Start < now;
                    Assert.That(hadBegun ? times == past : times.Start >= now, $"{operation} is at {times}");
                }

                var fixedJobs = result.Schedule.Sequence[..result.Changes.FrozenCount];
                var orders = Reference.Orders(Enumerable.Range(0, whole.JobCount).Except(fixedJobs));
                var best = orders.Min(order =>
                    new Schedule(shop, [.. fixedJobs, .. order]).Value(Objective.WeightedCompletion)
                );
                Assert.That(fixedJobs, Is.EqualTo(before.Sequence[..fixedJobs.Length]));
                Assert.That((result.Value, result.IsOptimal), Is.EqualTo((best, true)));
                AssertNoOverlap(result.Schedule);
            });
    }

    [Test]
    public void AWorkingOrder_HasTheEvaluatorsCostsAfterAPast([ValueSource(nameof(Combinations))] ShopRules rules)
    {
        SteppedLine
            .Any(rules, mostJobs: 12, mostMachines: 3, leastJobs: 10)
            .ForAll(count: 1, line =>
            {
                var before = Schedule.InListedOrder(line.WholeShop);
                var shop = Replan(line.WholeShop, Save(before), now: before.StartTick(job: 1, machine: 0) / 2 + 3);
                var sum = shop.Rules.HasFlag(ShopRules.Setups) ? "makespan+total-setup" : "makespan+late-jobs";
                var hasOpenJobs =
                    shop.JobCount - 2
                    > before
                        .Sequence.Select(job =>
                            TimesOf(before).Any(time => time.Key.Job == job && time.Value.Start < shop.NowTick)
                        )
                        .ToList()
                        .LastIndexOf(true);

                foreach (var objective in hasOpenJobs ? new[] { "makespan", "weighted-tardiness", sum } : [])
                {
                    var request = new SolveRequest
                    {
                        Solver = "checker",
                        Minimize = objective,
                        Iterations = 1,
                        Analyze = false,
                    };
                    Assert.That(() => WorkingOrderChecker.Engine.Solve(shop, request), Throws.Nothing, objective);
                }
            });
    }

    [Test]
    public void ABreakdown_PausesTheRunningWork()
    {
        var plan = Save(Schedule.InListedOrder(TwoJobs().Build()));

        var shop = Replan(TwoJobs().AddClosedTime(machine: 1, from: 14, to: 50).Build(), plan, now: 15);

        Assert.That(Describe(shop), Is.EqualTo("A 0-10 10-66 | B 10-20 66-86"));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [Test]
    public void ABreakdownThatThePlanWorkedThrough_DrawsAWarning()
    {
        var plan = Save(Schedule.InListedOrder(TwoJobs().Build()));

        var shop = Replan(TwoJobs().AddClosedTime(machine: 0, from: 4, to: 8).Build(), plan, now: 15);

        Assert.That(shop.Warnings(), Has.One.Contains("'A' on 'Saw' is done"));
    }

    [Test]
    public void ASecondReplan_KeepsTheDowntimeAndTheOverrunOfTheFirst()
    {
        var first = Save(Schedule.InListedOrder(TwoJobs().Build()));
        var withBreakdown = TwoJobs().AddClosedTime(machine: 1, from: 30, to: 50).Build();
        var second = Save(Schedule.InListedOrder(Replan(withBreakdown, first, now: 5, [new("A", "Saw", 0, 25)])));

        Assert.That(Describe(Replan(TwoJobs().Build(), second, now: 6)), Is.EqualTo("A 0-25 25-65 | B 25-35 65-85"));
        Assert.That(Describe(Replan(TwoJobs().Build(), second, now: null)), Is.EqualTo("A 0-25 25-65 | B 25-35 65-85"));
    }

    [TestCase("A Saw 0 12", 20, "A 0-12 20-40 | B 20-30 40-60", null)]
    [TestCase("A Saw 0 4, A Oven 5", 6, "A 0-4 5-25 | B 6-16 25-45", null)]
    [TestCase("A Saw 0", 30, "A 0-30 30-50 | B 30-40 50-70", "longer than its time")]
    [TestCase("b saw 0 10", 10, "B 0-10 10-30 | A 10-20 30-50", null)]
    [TestCase("A Saw 0 10, B Saw 10 20, B Oven 20", 21, "B 10-20 20-40 | A 0-10 40-60", null)]
    public void Progress_IsThePast(string rows, int now, string expected, string? warning)
    {
        var shop = Replan(TwoJobs().Build(), plan: null, now, RowsOf(rows));

        Assert.That(Describe(shop), Is.EqualTo(expected));
        Assert.That(shop.Warnings(), warning is null ? Is.Empty : Has.One.Contains(warning));
    }

    [TestCase("A Saw 0 10, B Saw 9 19", 2, "'A' is there until 10")]
    [TestCase("A Saw 0 10, A Oven 8", 2, "on an earlier machine until 10")]
    [TestCase("A Oven 8 9", 1, "no progress on 'Saw'")]
    [TestCase("A Saw 8 7", 1, "ends there sooner")]
    [TestCase("A Saw 0 10, B Saw 21", 2, "after now")]
    [TestCase("A Saw 0, B Saw 15", 2, "'A' is there until 20")]
    [TestCase("A Saw 0 10, A Saw 0 10", 2, "twice")]
    [TestCase("A Sow 0 10", 1, "'Saw'")]
    [TestCase("C Saw 0 10", 1, "no job")]
    public void ImpossibleProgress_IsAnErrorWithItsRow(string rows, int row, string message)
    {
        var refusal = Assert.Throws<InputException>(() => Replan(TwoJobs().Build(), plan: null, now: 20, RowsOf(rows)));

        Assert.That((refusal.Diagnostic.Id, refusal.Diagnostic.Location.Line), Is.EqualTo(("FS1023", row)));
        Assert.That(refusal.Message, Does.Contain(message));
    }

    [Test]
    public void ProgressThatLacksWorkDoneEarlier_DrawsAWarning()
    {
        var first = Replan(TwoJobs().Build(), plan: null, now: 30, RowsOf("A Saw 0 10, A Oven 10 30"));
        var plan = Save(Schedule.InListedOrder(first));

        var partial = Replan(TwoJobs().Build(), plan, now: 35, RowsOf("B Saw 30"));
        var whole = Replan(TwoJobs().Build(), plan, now: 35, RowsOf("A Saw 0 10, A Oven 10 30, B Saw 30"));

        Assert.That(partial.Warnings(), Has.One.Contains("lacks 'A' on 'Saw', 'A' on 'Oven'"));
        Assert.That(whole.Warnings(), Is.Empty);
    }

    [TestCase("A Saw 0 10, A Oven 10 30, B Saw 10 20", 1)]
    [TestCase("A Saw 0 10, A Oven 10 30, B Saw 10 20, B Oven 30", 0)]
    public void AFinishedJobThatIsGone_DrawsAWarningWhileAMachineIsSetUpForIt(string rows, int warningCount)
    {
        var plan = Save(Schedule.InListedOrder(TwoJobs().Build()));
        var today = new InstanceBuilder(["Saw", "Oven"]).AddJob("B", [10, 20]).AddJob("C", [10, 20]);
        today.SetFamily(job: 0, "red").SetFamily(job: 1, "blue").SetSetup("red", "blue", 5);

        var shop = Replan(today.Build(), plan, now: 30, RowsOf(rows));

        Assert.That(shop.Warnings(), Has.Count.EqualTo(warningCount).And.All.Contains("The input lacks 'A'"));
    }

    [Test]
    public void AnotherTimeForWorkThatRanAtTheLastReplan_DrawsAWarning()
    {
        var first = Save(Schedule.InListedOrder(TwoJobs().Build()));
        var second = Save(Schedule.InListedOrder(Replan(TwoJobs().Build(), first, now: 15)));
        var today = new InstanceBuilder(["Saw", "Oven"]).AddJob("A", [10, 25]).AddJob("B", [10, 20]).Build();

        var shop = Replan(today, second, now: 16);

        Assert.That(Describe(shop), Is.EqualTo("A 0-10 10-30 | B 10-20 30-50"));
        Assert.That(shop.Warnings(), Has.One.Contains("'A' on 'Oven' was running"));
    }

    [TestCase("A Saw 0 10, A Oven 10 40", SolveStatus.Optimal, 1)]
    [TestCase("A Saw 0 10, A Oven 30", SolveStatus.Infeasible, 0)]
    public void ADeadline_IsLiftedOnceItsJobIsDone(string rows, SolveStatus status, int warnings)
    {
        var shop = Replan(TwoJobs().SetDeadline(job: 0, 35).Build(), plan: null, now: 45, RowsOf(rows));

        Assert.That(Engines.Shipped.Solve(shop, new SolveRequest()).Status, Is.EqualTo(status));
        Assert.That(
            shop.Warnings().Count(warning => warning.Contains("missed its deadline", StringComparison.Ordinal)),
            Is.EqualTo(warnings)
        );
    }

    [Test]
    public void AnOrderThatOvertakesABegunJob_IsRefused()
    {
        var shop = Replan(TwoJobs().Build(), plan: null, now: 5, RowsOf("B Saw 0"));

        Assert.That(
            () => Engines.Shipped.Evaluate(Schedule.FromNames(shop, ["A", "B"])),
            Throws.TypeOf<InputException>().With.Message.Contains("'B', which has begun on 'Saw'")
        );
    }

    [Test]
    public void WeightsThatThePlanHad_AreNotLostSilently()
    {
        var plan = Save(Schedule.InListedOrder(TwoJobs().SetWeight(job: 1, 5).Build()));

        Assert.That(Replan(TwoJobs().Build(), plan, now: null).Warnings(), Has.One.Contains("every job weighs 1"));
        Assert.That(Replan(TwoJobs().SetWeight(job: 1, 4).Build(), plan, now: null).Warnings(), Is.Empty);
    }

    [Test]
    public void DueDatesThatHaveAllChanged_DrawAWarning()
    {
        var plan = Save(Schedule.InListedOrder(DueAt(10, 20, 30)));

        Assert.That(Replan(DueAt(34, 44, 54), plan, now: null).Warnings(), Has.One.Contains("other due dates"));
        Assert.That(Replan(DueAt(10, 44, 54), plan, now: null).Warnings(), Is.Empty);

        static Instance DueAt(int first, int second, int third) =>
            TwoJobs().AddJob("C", [10, 20]).SetDue(0, first).SetDue(1, second).SetDue(2, third).Build();
    }

    private static InstanceBuilder TwoJobs() =>
        new InstanceBuilder(["Saw", "Oven"]).AddJob("A", [10, 20]).AddJob("B", [10, 20]);

    private static List<ProgressRow> RowsOf(string text) =>
        [
            .. text.Split(", ")
                .Select(row => row.Split(' '))
                .Select(
                    (cells, index) =>
                        new ProgressRow(
                            cells[0],
                            cells[1],
                            Number(cells[2]),
                            cells.Length > 3 ? Number(cells[3]) : null
                        )
                        {
                            Location = new Location { Line = index + 1 },
                        }
                ),
        ];

    private static decimal Number(string text) => decimal.Parse(text, provider: null);

    internal static Instance Replan(
        Instance today,
        SavedPlan? plan,
        decimal? now,
        List<ProgressRow>? progress = null
    ) =>
        Engines.Shipped.ShopToReplan(
            today,
            new ReplanOptions
            {
                Plan = plan,
                Now = now,
                Progress = progress,
            }
        );

    internal static SavedPlan Save(Schedule schedule)
    {
        using var file = new MemoryStream();
        Engines.Shipped.Export(Engines.Shipped.Evaluate(schedule, new() { Analyze = false }), file, "plan.json");
        file.Position = 0;
        return Engines.Shipped.ReadStreamWithPlan(file, "plan.json").Plan;
    }

    private static Dictionary<Operation, TickRange> TimesOf(Schedule schedule) =>
        (
            from job in schedule.Sequence
            from machine in Enumerable.Range(0, schedule.Instance.MachineCount)
            where schedule.Instance.Visits(job, machine)
            select new Operation(job, machine)
        ).ToDictionary(
            operation => operation,
            operation => new TickRange(
                schedule.StartTick(operation.Job, operation.Machine),
                schedule.EndTick(operation.Job, operation.Machine)
            )
        );

    private static string Describe(Instance shop)
    {
        var schedule = Schedule.InListedOrder(shop);
        var jobs = TimesOf(schedule).GroupBy(time => time.Key.Job, time => $"{time.Value.Start}-{time.Value.End}");
        return string.Join(" | ", jobs.Select(job => $"{shop.JobNames[job.Key]} {string.Join(' ', job)}"));
    }

    private static void AssertNoOverlap(Schedule schedule)
    {
        foreach (var machine in TimesOf(schedule).GroupBy(time => time.Key.Machine, time => time.Value))
        {
            Assert.That(machine.Zip(machine.Skip(1), (first, second) => second.Start - first.End), Has.None.Negative);
        }
    }
}

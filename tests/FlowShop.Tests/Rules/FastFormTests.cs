using FlowShop.Plugins.Search;

namespace FlowShop.Tests;

public class FastFormTests
{
    private static IEnumerable<ShopRules> Combinations => Line.EveryCombination;

    private static IEnumerable<ShopRules> WithTails =>
        Combinations.Where(rules => (rules & (ShopRules.NoWait | ShopRules.SkipZeros)) == 0);

    [Test]
    public void AnInsertion_TakesTheBestPosition_AtTheEvaluatorsCost(
        [ValueSource(nameof(Combinations))] ShopRules rules
    ) =>
        Line.Any(rules, 22, 4)
            .ForAll(6, line =>
            {
                foreach (var objective in Enum.GetValues<Objective>())
                {
                    var (order, evaluator) = (
                        PartialOrder.For(line.Shop, objective, LanesFor(line.Shop, objective, 256)),
                        new Evaluator(line.Shop, objective)
                    );
                    for (var job = 0; job < line.Shop.JobCount; job++)
                    {
                        var before = order.Jobs.ToArray();
                        var least = Enumerable
                            .Range(0, job + 1)
                            .Min(at => evaluator.Evaluate([.. before[..at], job, .. before[at..]]));
                        Assert.That(
                            (order.InsertAtBest(job, default), evaluator.Evaluate(order.Jobs)),
                            Is.EqualTo((least, least)),
                            $"{objective}"
                        );
                    }
                }
            });

    [Test]
    public void ASearch_KeepsTheEvaluatorsCost_AndEqualsItsScalarTwin(
        [ValueSource(nameof(Combinations))] ShopRules rules
    ) =>
        Line.Any(rules, 45, 4)
            .ForAll(3, line =>
            {
                foreach (var objective in Enum.GetValues<Objective>())
                {
                    var twin = Exercise(line.Shop, objective, new(0, 64));
                    Assert.That(
                        new[] { 128, 512 }.Select(bits =>
                            Exercise(line.Shop, objective, LanesFor(line.Shop, objective, bits))
                        ),
                        Has.All.EqualTo(twin),
                        $"{objective}"
                    );
                }
            });

    [Test]
    public void ASweep_MakesTheBestMoveOfARun(
        [ValueSource(nameof(WithTails))] ShopRules rules,
        [Values(128, 256, 512)] int vectorBits
    ) =>
        Line.Any(rules, 45, 4, leastJobs: 2)
            .ForAll(4, line =>
            {
                var (shop, random, evaluator) = (line.Shop, new Random(1), new Evaluator(line.Shop));
                var order = (RunOrder)
                    Forms.Create(
                        Form.TwoEnded,
                        shop,
                        Objective.Makespan,
                        LanesFor(shop, Objective.Makespan, vectorBits)
                    );
                order.Reset([.. Enumerable.Range(0, shop.JobCount)]);
                for (var round = 0; round < 8; round++)
                {
                    var (jobs, length) = (order.Jobs.ToArray(), random.Next(1, Math.Min(6, shop.JobCount)));
                    var first = random.Next(jobs.Length - length + 1);
                    var moves =
                        from start in Enumerable.Range(
                            first,
                            Math.Min(RunOrder.Batch, jobs.Length - length + 1 - first)
                        )
                        let rest = (int[])[.. jobs[..start], .. jobs[(start + length)..]]
                        from at in Enumerable.Range(0, rest.Length + 1)
                        select evaluator.Evaluate([.. rest[..at], .. jobs.AsSpan(start, length), .. rest[at..]]);
                    var least = moves.Min();
                    Assert.That(
                        (
                            order.Sweep(first, length, evaluator.Evaluate(jobs), 0, random),
                            evaluator.Evaluate(order.Jobs)
                        ),
                        Is.EqualTo((least, least))
                    );
                    Assert.That(
                        order.Sweep(first, length, least, shop.TotalTime, random),
                        Is.EqualTo(evaluator.Evaluate(order.Jobs))
                    );
                }
            });

    [Test]
    public void LargestValue_HoldsForAnyOrder([ValueSource(nameof(Combinations))] ShopRules rules) =>
        Line.Any(rules, 6, 3)
            .ForAll(15, line =>
            {
                foreach (var objective in Enum.GetValues<Objective>())
                {
                    var evaluator = new Evaluator(line.Shop, objective);
                    Assert.That(
                        Reference
                            .Orders(Enumerable.Range(0, line.Shop.JobCount))
                            .Max(order => evaluator.Evaluate(order)),
                        Is.AtMost(PartialOrder.LargestValue(line.Shop, objective))
                    );
                }
            });

    [Test]
    public void Lanes_AreRightWhereAnEndReachesTheirLimit(
        [Values(ushort.MaxValue, ushort.MaxValue + 1, int.MaxValue, int.MaxValue + 1L)] long largest,
        [Values(ShopRules.Blocking, ShopRules.NoWait)] ShopRules rule
    )
    {
        // With the late job first, the makespan is the largest value itself.
        var builder = new InstanceBuilder(1) { Rules = rule }
            .AddJobs(40)
            .SetRelease(0, largest - 40);
        var shop = Enumerable.Range(0, 40).Aggregate(builder, (line, job) => line.SetTime(job, 0, 1)).Build();
        Assert.That(
            (PartialOrder.LargestValue(shop, Objective.Makespan), Schedule.InListedOrder(shop).Makespan),
            Is.EqualTo((largest, (decimal)largest))
        );
        Assert.That(
            Exercise(shop, Objective.Makespan, LanesFor(shop, Objective.Makespan, 512)),
            Is.EqualTo(Exercise(shop, Objective.Makespan, new(0, 64)))
        );
    }

    [TestCase(ShopRules.Blocking | ShopRules.Setups, Objective.Makespan, "TwoEnded")]
    [TestCase(ShopRules.NoWait | ShopRules.Setups, Objective.Makespan, "Tour")]
    [TestCase(ShopRules.SkipZeros | ShopRules.Setups, Objective.WeightedTardiness, "AnyRules")]
    [TestCase(ShopRules.None, Objective.WeightedTardiness, "Plain")]
    public void AnIteration_TakesItsFastForm_AndAllocatesNothing(ShopRules rules, Objective objective, string form)
    {
        var (shop, random, removed) = (
            Testing.TestShops.Under(rules, Instances.Taillard(41)),
            new Random(1),
            new int[4]
        );
        var (order, never, listed) = (
            PartialOrder.For(shop, objective, new(256, 32)),
            (Func<bool>)(() => false),
            Enumerable.Range(0, 50).ToArray()
        );
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            order.Reset(listed);
            order.Descend(order.Shake(removed, random, default), random, never, default);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.That(($"{Forms.Fastest(shop, objective)}", Allocated()), Is.EqualTo((form, 0L)));
    }

    private static LaneChoice LanesFor(Instance shop, Objective objective, int vectorBits) =>
        LaneChoice.For(PartialOrder.LargestValue(shop, objective), vectorBits);

    /// <summary>Descends from the listed order, then shakes and descends, holding every cost to the evaluator's.</summary>
    private static List<int> Exercise(Instance shop, Objective objective, LaneChoice lanes)
    {
        var (order, random, seen, evaluator) = (
            PartialOrder.For(shop, objective, lanes),
            new Random(1),
            new List<int>(),
            new Evaluator(shop, objective)
        );
        long Checked(long cost)
        {
            seen.AddRange(order.Jobs);
            Assert.That(cost, Is.EqualTo(evaluator.Evaluate(order.Jobs)), $"{objective} on {lanes}");
            return cost;
        }

        order.Reset([.. Enumerable.Range(0, shop.JobCount)]);
        Checked(order.Descend(evaluator.Evaluate(order.Jobs), random, () => false, default));
        Checked(
            order.Descend(
                Checked(order.Shake(new int[Math.Min(3, shop.JobCount)], random, default)),
                random,
                () => false,
                default
            )
        );
        return seen;
    }
}

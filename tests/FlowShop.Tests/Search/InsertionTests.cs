using FlowShop.Plugins.Search;

namespace FlowShop.Tests;

public class InsertionTests
{
    [Test]
    public void Descend_GainsAtLeastTheBestMove_AndSaysItsCost([WithoutDueDates] Objective objective) =>
        Shops
            .AnyWithOrder(30, 5)
            .ForAll(25, sample =>
            {
                var order = PartialOrder.For(
                    sample.Shop,
                    objective,
                    LaneChoice.For(PartialOrder.LargestValue(sample.Shop, objective), 256)
                );
                order.Reset(sample.Order);
                var (cost, jobs) = (
                    order.Descend(
                        Reference.Cost(sample.Shop, sample.Order, objective),
                        new Random(1),
                        () => false,
                        default
                    ),
                    order.Jobs.ToArray()
                );
                Assert.That(cost, Is.EqualTo(Reference.Cost(sample.Shop, jobs, objective)));

                // Here few moves still help, so one that is missed shows.
                var neighbours =
                    from job in jobs
                    let rest = jobs.Where(other => other != job).ToArray()
                    from at in Enumerable.Range(0, jobs.Length)
                    select (int[])[.. rest[..at], job, .. rest[at..]];
                Assert.That(
                    order.Descend(cost, new Random(2), () => false, default),
                    Is.LessThanOrEqualTo(neighbours.Min(trial => Reference.Cost(sample.Shop, trial, objective)))
                );
            });

    [Test]
    public void Orders_EqualTheirScalarTwins(
        [Values(128, 256, 512)] int vectorBits,
        [WithoutDueDates] Objective objective
    ) =>
        Shops
            .Any(75, 6)
            .ForAll(20, shop =>
                Assert.That(
                    Exercise(shop, objective, LaneChoice.For(PartialOrder.LargestValue(shop, objective), vectorBits)),
                    Is.EqualTo(Exercise(shop, objective, new(0, 64)))
                )
            );

    [Test]
    public void LargestValue_HoldsForAnyOrder([WithoutDueDates] Objective objective) =>
        Shops
            .AnyWithOrder(12, 6)
            .ForAll(300, sample =>
                Assert.That(
                    Reference.Cost(sample.Shop, sample.Order, objective),
                    Is.LessThanOrEqualTo(PartialOrder.LargestValue(sample.Shop, objective))
                )
            );

    [TestCase(ushort.MaxValue, 16)]
    [TestCase(ushort.MaxValue + 1, 32)]
    [TestCase(int.MaxValue, 32)]
    [TestCase(int.MaxValue + 1L, 64)]
    public void Lanes_AreRightWhereACostReachesTheirLimit(long largest, int laneBits)
    {
        // One long job among short ones, so that the worst order's cost is the largest value itself.
        foreach (var (objective, weight) in new[] { (Objective.Makespan, 1m), (Objective.WeightedCompletion, 0) })
        {
            var shop = Shops.Build(
                [
                    [largest - 39],
                    .. Enumerable.Repeat(new[] { 1m }, 39),
                ],
                [1, .. Enumerable.Repeat(weight, 39)]
            );
            var lanes = LaneChoice.For(PartialOrder.LargestValue(shop, objective), 512);
            Assert.That((PartialOrder.LargestValue(shop, objective), lanes.LaneBits), Is.EqualTo((largest, laneBits)));
            Assert.That(Exercise(shop, objective, lanes), Is.EqualTo(Exercise(shop, objective, new(0, 64))));
        }
    }

    [Test]
    public void AnIteration_AllocatesNothing([WithoutDueDates] Objective objective)
    {
        var (shop, random) = (Instances.Taillard(51), new Random(1));
        var (order, never, listed) = (
            PartialOrder.For(shop, objective, new(256, 32)),
            (Func<bool>)(() => false),
            Enumerable.Range(0, 50).ToArray()
        );
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            order.Reset(listed);
            order.Descend(order.InsertAtBest(order.RemoveAt(7), default), random, never, default);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.That(Allocated(), Is.Zero);
    }

    [Test]
    public void IteratedGreedy_FindsTheBruteForceOptimum([WithoutDueDates] Objective objective) =>
        Shops
            .Any(7, 5)
            .ForAll(40, shop => Assert.That(
                    Engines
                        .Shipped.Solve(
                            shop,
                            new()
                            {
                                Solver = "iterated-greedy",
                                Objective = objective,
                                Iterations = 600,
                                Threads = 2,
                            }
                        )
                        .Value,
                    Is.EqualTo(Reference.Optimum(shop, objective))
                ));

    /// <summary>Builds an order, descends, and takes jobs out and in again, holding every cost to the definition.</summary>
    private static List<int> Exercise(Instance shop, Objective objective, LaneChoice lanes)
    {
        var (order, random, seen) = (PartialOrder.For(shop, objective, lanes), new Random(1), new List<int>());
        long Checked(long cost)
        {
            seen.AddRange(order.Jobs);
            Assert.That(cost, Is.EqualTo(Reference.Cost(shop, order.Jobs.ToArray(), objective)));
            return cost;
        }

        Enumerable.Range(0, shop.JobCount).ToList().ForEach(job => Checked(order.InsertAtBest(job, default)));
        var built = order.Jobs.ToArray();
        for (var round = 0; round < 3; round++)
        {
            order.Reset(built);
            Checked(
                order.Descend(
                    Checked(order.InsertAtBest(order.RemoveAt(random.Next(shop.JobCount)), default)),
                    random,
                    () => false,
                    default
                )
            );
        }

        return seen;
    }
}

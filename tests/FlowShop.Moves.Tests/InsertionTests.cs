using static FlowShop.Tests.Orders;

namespace FlowShop.Tests;

/// <summary>The insertion kernels on shops with no rules. <see cref="FastFormTests"/> has those with rules.</summary>
public class InsertionTests
{
    [Test]
    public void Descend_GainsAtLeastTheBestMove_AndSaysItsCost([WithoutDueDates] Objective objective)
    {
        var samples = Shops.AnyWithOrder(mostJobs: 30, mostMachines: 5);

        samples.ForAll(count: 25, sample =>
        {
            long CostOf(int[] jobs) => Reference.Cost(sample.Shop, jobs, objective);
            var order = Orders.On(sample.Shop, objective, LanesFor(sample.Shop, objective, vectorBits: 256));
            order.Reset(sample.Order);

            order.Descend(new Random(1));

            var descended = order.Jobs.ToArray();
            Assert.That(order.Cost, Is.EqualTo(CostOf(descended)));

            // After one descent few moves still help, so a second descent shows if it misses one.
            var bestNeighbour = Neighbourhoods.JobMoves(descended).Min(CostOf);
            order.Descend(new Random(2));

            Assert.That(order.Cost, Is.LessThanOrEqualTo(bestNeighbour));
        });
    }

    [Test]
    public void Orders_EqualTheirScalarTwins(
        [Values(128, 256, 512)] int vectorBits,
        [WithoutDueDates] Objective objective
    )
    {
        var shops = Shops.Any(mostJobs: 75, mostMachines: 6);

        shops.ForAll(count: 20, shop =>
        {
            var trace = TraceSearch(shop, objective, LanesFor(shop, objective, vectorBits));

            Assert.That(trace, Is.EqualTo(TraceSearch(shop, objective, Scalar)));
        });
    }

    [Test]
    public void LargestValue_HoldsForAnyOrder([WithoutDueDates] Objective objective)
    {
        var samples = Shops.AnyWithOrder(mostJobs: 12, mostMachines: 6);

        samples.ForAll(count: 300, sample =>
        {
            var largest = KernelChoice.LargestValue(sample.Shop, objective);

            Assert.That(Reference.Cost(sample.Shop, sample.Order, objective), Is.LessThanOrEqualTo(largest));
        });
    }

    [TestCase(ushort.MaxValue, 16)]
    [TestCase(ushort.MaxValue + 1, 32)]
    [TestCase(int.MaxValue, 32)]
    [TestCase(int.MaxValue + 1L, 64)]
    public void Lanes_AreRightWhereACostReachesTheirLimit(long largest, int laneBits)
    {
        foreach (var objective in new[] { Objective.Makespan, Objective.WeightedCompletion })
        {
            var shop = ShopWithWorstCost(largest, objective);

            var lanes = LanesFor(shop, objective, vectorBits: 512);

            Assert.That(KernelChoice.LargestValue(shop, objective), Is.EqualTo(largest));
            Assert.That(lanes.LaneBits, Is.EqualTo(laneBits));
            Assert.That(TraceSearch(shop, objective, lanes), Is.EqualTo(TraceSearch(shop, objective, Scalar)));
        }
    }

    [Test]
    public void AnIteration_AllocatesNothing([WithoutDueDates] Objective objective)
    {
        var shop = Instances.Taillard(51);
        var order = Orders.On(shop, objective, new LaneChoice(VectorBits: 256, LaneBits: 32));
        var listed = Enumerable.Range(0, shop.JobCount).ToArray();
        var random = new Random(1);

        long BytesOfOneIteration()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            order.Reset(listed);
            var job = order.RemoveAt(7);
            order.InsertAtBest(job);
            order.Descend(random);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first iteration warms up.
        BytesOfOneIteration();

        Assert.That(BytesOfOneIteration(), Is.Zero);
    }

    /// <summary>One machine, with one long job among short ones. With the long job last, it costs as given.</summary>
    private static Instance ShopWithWorstCost(long cost, Objective objective)
    {
        const int ShortJobs = 39;
        decimal[] longJob = [cost - ShortJobs];
        decimal[] shortJob = [1];

        // For weighted completion, only the long job's end may count.
        var shortWeight = objective == Objective.Makespan ? 1m : 0m;
        return Shops.Build(
            times: [longJob, .. Enumerable.Repeat(shortJob, ShortJobs)],
            weights: [1, .. Enumerable.Repeat(shortWeight, ShortJobs)]
        );
    }

    /// <summary>
    /// Builds an order, and three times reinserts a job and descends. It checks each cost against the definition, and
    /// returns all the orders on the way, one after another.
    /// </summary>
    private static List<int> TraceSearch(Instance shop, Objective objective, LaneChoice lanes)
    {
        var order = Orders.On(shop, objective, lanes);
        var random = new Random(1);
        var trace = new List<int>();

        void CheckAndTrace()
        {
            trace.AddRange(order.Jobs);
            Assert.That(order.Cost, Is.EqualTo(Reference.Cost(shop, order.Jobs.ToArray(), objective)));
        }

        for (var job = 0; job < shop.JobCount; job++)
        {
            order.InsertAtBest(job);
            CheckAndTrace();
        }

        var built = order.Jobs.ToArray();
        for (var round = 0; round < 3; round++)
        {
            order.Reset(built);
            var job = order.RemoveAt(random.Next(shop.JobCount));
            order.InsertAtBest(job);
            CheckAndTrace();
            order.Descend(random);
            CheckAndTrace();
        }

        return trace;
    }
}

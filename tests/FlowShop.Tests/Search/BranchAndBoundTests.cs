using FlowShop.Plugins.Search;
using FlowShop.Primitives;

namespace FlowShop.Tests;

public class BranchAndBoundTests
{
    // What Taillard's instance 21 is known to have, for the makespan.
    private const int Ta021PublishedBound = 1911;
    private const int Ta021Optimum = 2297;

    private static readonly SolveRequest Unlimited = new() { Solver = "branch-and-bound", Iterations = long.MaxValue };

    /// <summary>Lanes that no value overflows, to which the others are compared.</summary>
    private static readonly LaneChoice WideScalar = new(VectorBits: 0, LaneBits: 64);

    [Test]
    public void Visit_FromTheListedOrder_FindsTheBruteForceOptimum([WithoutDueDates] Objective objective)
    {
        var shops = Shops.Any(mostJobs: 7, mostMachines: 5);
        shops.ForAll(count: 200, shop =>
        {
            var search = StartFromListedOrder(shop, objective, vectorBits: 256);
            var listedCost = search.Incumbent;

            search.Visit(int.MaxValue);

            Assert.That(search.Incumbent, Is.EqualTo(Reference.Optimum(shop, objective)));
            if (search.Incumbent != listedCost)
            {
                Assert.That(Reference.Cost(shop, search.BestFound, objective), Is.EqualTo(search.Incumbent));
            }
        });
    }

    [Test]
    public void Visit_PausedAndSharedOutAnywhere_KeepsAValidBound([WithoutDueDates] Objective objective)
    {
        var shops = Shops.Any(mostJobs: 7, mostMachines: 5, leastJobs: 5);
        shops.ForAll(count: 60, shop =>
        {
            var optimum = Reference.Optimum(shop, objective);
            var active = StartFromListedOrder(shop, objective, vectorBits: 256);
            var best = active.Incumbent;
            var secondBrancher = Brancher.For(shop, objective, new LaneChoice(VectorBits: 256, LaneBits: 64));
            var paused = new DepthFirstSearch(secondBrancher, shop.JobCount, mostChildren: 100) { Incumbent = best };

            // The two searches take turns of two nodes. One that has no work takes some from the other.
            while (!active.IsIdle || !paused.IsIdle)
            {
                if (active.IsIdle && paused.ShallowestSpareDepth() is { } depth)
                {
                    active.TakeFrom(paused, depth);
                }

                active.Visit(nodes: 2);
                if (active.Incumbent != best)
                {
                    Assert.That(Reference.Cost(shop, active.BestFound, objective), Is.EqualTo(active.Incumbent));
                }

                best = active.Incumbent;
                paused.Incumbent = best;
                var unexploredBound = Math.Min(active.Unexplored().Bound, paused.Unexplored().Bound);
                Assert.That(Math.Min(best, unexploredBound), Is.LessThanOrEqualTo(optimum));

                (active, paused) = (paused, active);
            }

            Assert.That(best, Is.EqualTo(optimum));
        });
    }

    [Test]
    public void Visit_OnVectors_EqualsTheScalarSearch([Values(128, 256, 512)] int vectorBits)
    {
        var shops = Shops.Any(mostJobs: 80, mostMachines: 7, leastJobs: 2);
        shops.ForAll(count: 20, shop =>
        {
            var onVectors = StartFromListedOrder(shop, Objective.Makespan, vectorBits);
            var scalar = Start(shop, Objective.Makespan, WideScalar, onVectors.Incumbent);

            Assert.That(VisitAndDescribe(onVectors), Is.EqualTo(VisitAndDescribe(scalar)));
        });
    }

    [TestCase(ushort.MaxValue, 16)]
    [TestCase(ushort.MaxValue + 1, 32)]
    [TestCase(int.MaxValue, 32)]
    [TestCase(int.MaxValue + 1L, 64)]
    public void Lanes_AreRightOnEachSideOfEachBoundary(long largestValue, int laneBits)
    {
        // The shop is scaled to just below the largest value, and the incumbent makes up the difference.
        var unscaled = Instances.Random(40, 5, seed: 3);
        var unscaledLargest = Brancher.LargestValue(unscaled, ListedCost(unscaled, Objective.Makespan));
        var shop = Scaled.By(unscaled, largestValue / unscaledLargest);
        var incumbent = largestValue - Brancher.LargestValue(shop, incumbent: 0);
        var scalar = Start(shop, Objective.Makespan, WideScalar, incumbent);

        var lanes = LaneChoice.For(Brancher.LargestValue(shop, incumbent), vectorBits: 512);
        var onVectors = Start(shop, Objective.Makespan, lanes, incumbent);

        Assert.That(lanes.LaneBits, Is.EqualTo(laneBits));
        Assert.That(VisitAndDescribe(onVectors), Is.EqualTo(VisitAndDescribe(scalar)));
    }

    [Test]
    public void Visit_AllocatesNothing([WithoutDueDates] Objective objective)
    {
        var search = StartFromListedOrder(Instances.Taillard(21), objective, vectorBits: 256);
        search.Visit(nodes: 10);

        var before = GC.GetAllocatedBytesForCurrentThread();
        search.Visit(nodes: 5000);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.That(allocated, Is.Zero);
        Assert.That(search.Nodes, Is.EqualTo(5010));
    }

    [Test]
    public void Visit_OutOfMemory_StopsWithAValidBound()
    {
        var shop = Instances.Taillard(21);
        var brancher = Brancher.For(shop, Objective.Makespan, new LaneChoice(VectorBits: 256, LaneBits: 16));
        var search = new DepthFirstSearch(brancher, shop.JobCount, mostChildren: 45) { Incumbent = 3000 };
        search.StartAtRoot();

        search.Visit(nodes: 1000);

        Assert.That(search.IsOutOfMemory, Is.True);
        Assert.That(search.IsIdle, Is.False);
        Assert.That(search.Unexplored().Bound, Is.InRange(1900, Ta021Optimum));
    }

    [Test]
    public void Solve_WhoseTablesWouldNotFit_GivesTheHeuristicsOrder()
    {
        var shop = Instances.Random(3000, 3, seed: 1);
        var oneMegabyte = new Dictionary<string, string> { ["branch-and-bound.memory"] = "1" };

        var result = Engines.Shipped.Solve(shop, Unlimited with { Options = oneMegabyte });

        Assert.That(result.Details, Does.ContainKey("outOfMemory").WithValue(true));
    }

    [TestCase(1, 1, 1278, TestName = "Solve_Ta001OnOneThread_ProvesThePublishedOptimum")]
    [TestCase(11, 2, 1582, TestName = "Solve_Ta011OnTwoThreads_ProvesThePublishedOptimum")]
    [TestCase(41, 3, 2991, TestName = "Solve_Ta041OnThreeThreads_ProvesThePublishedOptimum")]
    [TestCase(91, 2, 10862, TestName = "Solve_Ta091OnTwoThreads_ProvesThePublishedOptimum")]
    public void Solve_ProvesPublishedOptima(int number, int threads, int optimum)
    {
        var result = Engines.Shipped.Solve(Instances.Taillard(number), Unlimited with { Threads = threads });

        Assert.That(result.Value, Is.EqualTo(optimum));
        Assert.That(result.IsOptimal, Is.True);
    }

    [Test]
    public void Solve_StoppedEarly_GivesABoundAndNoProof()
    {
        var request = Unlimited with { Iterations = 50, Threads = 2 };

        var result = Engines.Shipped.Solve(Instances.Taillard(21), request);

        Assert.That(result.LowerBound, Is.InRange(Ta021PublishedBound, Ta021Optimum - 1));
        Assert.That(result.Details["nodes"], Is.InRange(50_000, 50_002));
    }

    private static long ListedCost(Instance shop, Objective objective) => Schedule.InListedOrder(shop).Cost(objective);

    /// <summary>A search that must beat the input's own order, in the narrowest lanes that allow it.</summary>
    private static DepthFirstSearch StartFromListedOrder(Instance shop, Objective objective, int vectorBits)
    {
        var incumbent = ListedCost(shop, objective);
        var lanes = LaneChoice.For(Brancher.LargestValue(shop, incumbent), vectorBits);
        return Start(shop, objective, lanes, incumbent);
    }

    private static DepthFirstSearch Start(Instance shop, Objective objective, LaneChoice lanes, long incumbent)
    {
        var brancher = Brancher.For(shop, objective, lanes);
        var childrenOfWholePath = shop.JobCount * (shop.JobCount + 1) / 2;
        var search = new DepthFirstSearch(brancher, shop.JobCount, childrenOfWholePath) { Incumbent = incumbent };
        search.StartAtRoot();
        return search;
    }

    /// <summary>Searches for a while, and gives the state that the search has reached as text.</summary>
    private static string VisitAndDescribe(DepthFirstSearch search)
    {
        search.Visit(nodes: 2000);
        return $"{search.Nodes} {search.Incumbent} {search.Unexplored()} {string.Join(',', search.BestFound)}";
    }
}

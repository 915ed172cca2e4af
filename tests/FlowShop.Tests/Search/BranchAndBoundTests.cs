using FlowShop.Plugins.Search;

namespace FlowShop.Tests;

public class BranchAndBoundTests
{
    private static readonly SolveRequest Request = new() { Solver = "branch-and-bound", Iterations = long.MaxValue };

    [Test]
    public void Walk_FromNoGoodOrder_FindsTheBruteForceOptimum([WithoutDueDates] Objective objective) =>
        Shops
            .Any(7, 5)
            .ForAll(200, shop =>
            {
                var walker = Start(shop, objective, 256, out var listed);
                walker.Walk(int.MaxValue);
                Assert.That(walker.Incumbent, Is.EqualTo(Reference.Optimum(shop, objective)));
                Assert.That(
                    walker.Incumbent == listed || Reference.Cost(shop, walker.Found, objective) == walker.Incumbent
                );
            });

    [Test]
    public void Walk_PausedAndSharedOutAnywhere_KeepsAValidBound([WithoutDueDates] Objective objective) =>
        Shops
            .Any(7, 5, leastJobs: 5)
            .ForAll(60, shop =>
            {
                var optimum = Reference.Optimum(shop, objective);
                Walker[] walkers =
                [
                    Start(shop, objective, 256, out var best),
                    new(Tree.For(shop, objective, new(256, 64)), shop.JobCount, 100) { Incumbent = best },
                ];
                for (var turn = 0; !walkers.All(walker => walker.IsIdle); turn ^= 1)
                {
                    var (walker, other) = (walkers[turn], walkers[turn ^ 1]);
                    if (walker.IsIdle && other.SpareDepth() is { } depth)
                    {
                        walker.TakeFrom(other, depth);
                    }

                    walker.Walk(2);
                    Assert.That(
                        walker.Incumbent == best || Reference.Cost(shop, walker.Found, objective) == walker.Incumbent
                    );
                    best = other.Incumbent = walker.Incumbent;
                    Assert.That(
                        Math.Min(best, walkers.Min(each => each.Unexplored().Bound)),
                        Is.LessThanOrEqualTo(optimum)
                    );
                }

                Assert.That(best, Is.EqualTo(optimum));
            });

    [Test]
    public void Trees_EqualTheirScalarTwins([Values(128, 256, 512)] int vectorBits) =>
        Shops
            .Any(80, 7, leastJobs: 2)
            .ForAll(20, shop =>
                Assert.That(
                    Trace(Start(shop, Objective.Makespan, vectorBits, out _)),
                    Is.EqualTo(Trace(Start(shop, Objective.Makespan, 0, out _, 64)))
                )
            );

    [TestCase(ushort.MaxValue, 16)]
    [TestCase(ushort.MaxValue + 1, 32)]
    [TestCase(int.MaxValue, 32)]
    [TestCase(int.MaxValue + 1L, 64)]
    public void Lanes_AreRightOnEachSideOfEachBoundary(long largest, int laneBits)
    {
        var unit = Instances.Random(40, 5, seed: 3);
        var shop = Scaled.By(
            unit,
            largest / Tree.LargestValue(unit, Schedule.InListedOrder(unit).Cost(Objective.Makespan))
        );
        var incumbent = largest - Tree.LargestValue(shop, 0);
        var lanes = LaneChoice.For(Tree.LargestValue(shop, incumbent), 512);
        Assert.That(lanes.LaneBits, Is.EqualTo(laneBits));
        Assert.That(
            Trace(Start(shop, Objective.Makespan, lanes, incumbent)),
            Is.EqualTo(Trace(Start(shop, Objective.Makespan, new LaneChoice(0, 64), incumbent)))
        );
    }

    [Test]
    public void Walk_AllocatesNothing([WithoutDueDates] Objective objective)
    {
        var walker = Start(Instances.Taillard(21), objective, 256, out _);
        walker.Walk(10);
        var before = GC.GetAllocatedBytesForCurrentThread();
        walker.Walk(5000);
        Assert.That((GC.GetAllocatedBytesForCurrentThread() - before, walker.Nodes), Is.EqualTo((0, 5010)));
    }

    [Test]
    public void Walk_OutOfRoom_StopsWithAValidBound()
    {
        var walker = new Walker(
            Tree.For(Instances.Taillard(21), Objective.Makespan, new(256, 16)),
            20,
            mostChildren: 45
        )
        {
            Incumbent = 3000,
        };
        walker.StartAtRoot();
        walker.Walk(1000);
        Assert.That((walker.IsFull, walker.IsIdle), Is.EqualTo((true, false)));
        Assert.That(walker.Unexplored().Bound, Is.InRange(1900, 2297));
    }

    [Test]
    public void Solve_WhoseTreeWouldNotFit_GivesTheHeuristicsOrder() =>
        Assert.That(
            Engines
                .Shipped.Solve(
                    Instances.Random(3000, 3, seed: 1),
                    Request with
                    {
                        Options = new Dictionary<string, string> { ["branch-and-bound.memory"] = "1" },
                    }
                )
                .Details,
            Does.ContainKey("outOfMemory").WithValue(true)
        );

    [TestCase(1, 1, 1278)]
    [TestCase(11, 2, 1582)]
    [TestCase(41, 3, 2991)]
    [TestCase(91, 2, 10862)]
    public void Solve_ProvesPublishedOptima(int number, int threads, int optimum) =>
        Assert.That(
            Engines.Shipped.Solve(Instances.Taillard(number), Request with { Threads = threads }),
            Has.Property("Value").EqualTo(optimum).And.Property("IsOptimal").True
        );

    [Test]
    public void Solve_StoppedEarly_GivesABoundAndNoProof()
    {
        var result = Engines.Shipped.Solve(Instances.Taillard(21), Request with { Iterations = 50, Threads = 2 });
        Assert.That(result.LowerBound, Is.InRange(1911, 2296));
        Assert.That(result.Details["nodes"], Is.InRange(50_000, 50_002));
    }

    private static Walker Start(
        Instance shop,
        Objective objective,
        int vectorBits,
        out long listed,
        int? laneBits = null
    )
    {
        listed = Schedule.InListedOrder(shop).Cost(objective);
        return Start(
            shop,
            objective,
            new LaneChoice(vectorBits, laneBits ?? LaneChoice.For(Tree.LargestValue(shop, listed), 0).LaneBits),
            listed
        );
    }

    private static Walker Start(Instance shop, Objective objective, LaneChoice lanes, long incumbent)
    {
        var walker = new Walker(
            Tree.For(shop, objective, lanes),
            shop.JobCount,
            shop.JobCount * (shop.JobCount + 1) / 2
        )
        {
            Incumbent = incumbent,
        };
        walker.StartAtRoot();
        return walker;
    }

    private static string Trace(Walker walker)
    {
        walker.Walk(2000);
        return $"{walker.Nodes} {walker.Incumbent} {walker.Unexplored()} {string.Join(',', walker.Found)}";
    }
}

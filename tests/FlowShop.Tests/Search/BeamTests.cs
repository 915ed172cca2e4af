using FlowShop.Plugins.Search;

namespace FlowShop.Tests;

/// <summary>Vector widths that the machine lacks run in software, so all are tested everywhere.</summary>
public class BeamTests
{
    [Test]
    public void Solve_FindsAndProvesTheBruteForceOptimum(
        [Values("512", "0")] string bits,
        [WithoutDueDates] Objective objective
    ) =>
        Shops
            .Any(7, 5)
            .ForAll(40, shop =>
            {
                var result = Engines.Shipped.Solve(
                    shop,
                    new()
                    {
                        Solver = "beam",
                        Objective = objective,
                        Iterations = 10_000_000,
                        Threads = 1,
                        Options = { ["beam.vector-bits"] = bits },
                    }
                );
                Assert.That(
                    (result.Value, result.IsOptimal),
                    Is.EqualTo(((decimal)Reference.Optimum(shop, objective), true))
                );
            });

    [Test]
    public void Solve_ClaimsAProofOnlyWhenItHasOne([WithoutDueDates] Objective objective)
    {
        var unproven = 0;
        Shops
            .Any(7, 6, leastJobs: 6)
            .ForAll(80, shop =>
            {
                var result = Engines.Shipped.Solve(
                    shop,
                    new()
                    {
                        Solver = "beam",
                        Objective = objective,
                        Iterations = 3,
                    }
                );
                unproven += result.IsOptimal ? 0 : 1;
                Assert.That(result.LowerBound, Is.LessThanOrEqualTo(Reference.Optimum(shop, objective)));
            });
        Assert.That(unproven, Is.GreaterThan(10));
    }

    // The orders differ by a few ticks in values that floats hold exactly, barely do not, and cannot tell apart at all.
    [Test]
    public void Proofs_AreExactOnEachSideOfWhatFloatsHold(
        [Values(1_000_000, 2_100_000, 4_000_000, 1_000_000_000_000)] long common,
        [WithoutDueDates] Objective objective
    )
    {
        for (var seed = 1; seed <= 10; seed++)
        {
            var noise = Instances.Random(6, 3, seed);
            var shop = Instance.FromTimes(
                Enumerable
                    .Range(0, 6)
                    .Select(job => noise.TimesOf(job).ToArray().Select(time => (decimal)common + (time % 7)).ToArray())
            );
            var result = Engines.Shipped.Solve(
                shop,
                new()
                {
                    Solver = "beam",
                    Objective = objective,
                    Iterations = 1_000_000,
                    Threads = 1,
                }
            );
            Assert.That(
                (result.Value, result.IsOptimal),
                Is.EqualTo(((decimal)Reference.Optimum(shop, objective), true))
            );
        }
    }

    [Test]
    public void Passes_EqualTheirScalarTwins(
        [Values(128, 256, 512)] int vectorBits,
        [WithoutDueDates] Objective objective
    ) =>
        Shops
            .Any(90, 11, leastJobs: 2)
            .ForAll(20, shop => Assert.That(Pass(shop, objective, vectorBits), Is.EqualTo(Pass(shop, objective, 0))));

    [TestCase(Objective.Makespan, 51, 3846, 1.015)]
    [TestCase(Objective.Makespan, 111, 26040, 1.005)]
    [TestCase(Objective.WeightedCompletion, 81, 365_333, 1.006)]
    public void Solve_ComesNearTheBestKnown(Objective objective, int number, int best, double ratio) =>
        Assert.That(
            Engines
                .Shipped.Solve(
                    Instances.Taillard(number),
                    new()
                    {
                        Solver = "beam",
                        Objective = objective,
                        Iterations = 2000,
                        Threads = 2,
                    }
                )
                .Value,
            Is.LessThan(best * ratio)
        );

    [Test]
    public void Solve_WithManyMoreJobsThanSlots_BeatsSorting()
    {
        var shop = Instances.Random(5000, 5, seed: 1);
        var request = new SolveRequest
        {
            Solver = "beam",
            Objective = Objective.WeightedCompletion,
            Iterations = 10,
        };
        Assert.That(
            Engines.Shipped.Solve(shop, request).Value,
            Is.LessThan(new Schedule(shop, NehSolver.ByPriority(shop, request.Objective)).Value(request.Objective))
        );
    }

    [Test]
    public void Memory_CapsTheWidth([WithoutDueDates] Objective objective)
    {
        var result = Engines.Shipped.Solve(
            Instances.Taillard(51),
            new()
            {
                Solver = "beam",
                Objective = objective,
                Iterations = 20_000,
                Threads = 2,
                Options = { ["beam.memory"] = "1" },
            }
        );
        Assert.That(
            result.Details["width"],
            Is.InRange(100, (1 << 20) / 2 / BeamPass.For(new(Instances.Taillard(51)), objective, 0).BytesPerWidth)
        );
    }

    [Test]
    public void Pass_AllocatesNoMoreForMoreNodes([WithoutDueDates] Objective objective)
    {
        var pass = BeamPass.For(new(Instances.Taillard(51)), objective, 256);
        long Allocated(int width)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            pass.Run(width, 500, new Jitter(new Random(1), 0), 1_000_000, new Pace(50, 50, () => null, () => false));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(1);
        Assert.That(Allocated(500), Is.EqualTo(Allocated(1)).And.LessThan(5000));
    }

    [Test]
    public void Pass_StoppedHalfWay_StillGivesEveryJob([WithoutDueDates] Objective objective)
    {
        var checks = 0;
        var result = BeamPass
            .For(new(Instances.Taillard(51)), objective, 256)
            .Run(4, 4, new Jitter(new Random(1), 1), 1_000_000, new Pace(50, 50, () => null, () => ++checks > 25));
        Assert.That(result.Sequence, Is.EquivalentTo(Enumerable.Range(0, 50)));
        Assert.That(result.IsExhaustive, Is.False);
    }

    [Test]
    public void Pace_NarrowsTheBeamToFinishInTime()
    {
        // A made-up clock on which a node takes a microsecond for each open job, so the full width would need 5 s.
        var (left, nodes, widths) = (TimeSpan.FromSeconds(1), 1, new List<int>());
        var pace = new Pace(100, 100, () => left, () => false);
        for (var depth = 0; depth < 100; depth++)
        {
            widths.Add(pace.WidthAfter(depth, nodes, 1000));
            left -= TimeSpan.FromMicroseconds(nodes * (100 - depth));
            nodes = widths[^1];
        }

        Assert.That(left, Is.InRange(TimeSpan.Zero, TimeSpan.FromSeconds(0.1)));
        Assert.That(widths, Has.All.GreaterThan(100));
    }

    [Test]
    public void Shortlist_KeepsTheLowestRanks([Values(1, 2, 7, 64)] int width, [Values(0, 1, 7, 14, 500)] int count)
    {
        var (random, shortlist, kept) = (new Random(count), new Shortlist(width), new uint[width]);
        var ranks = Enumerable.Range(0, count).Select(_ => (random.Next(40) / 4f) - 5.1f).ToList();
        shortlist.Start(width);
        Enumerable.Range(0, count).ToList().ForEach(job => shortlist.Add(ranks[job], (uint)job));
        Assert.That(shortlist.IsWhole, Is.EqualTo(count <= width));
        Assert.That(
            kept[..shortlist.Finish(kept, new Move(500), [12345])],
            Is.EquivalentTo(Enumerable.Range(0, count).OrderBy(job => ranks[job]).Take(width))
        );
    }

    [Test]
    public void Shortlist_ShortOfRoom_KeepsTheBetterOfTwins()
    {
        var (shortlist, packing, kept) = (new Shortlist(2), new Move(5), new uint[2]);
        shortlist.Start(2);
        shortlist.Add(2, packing.Pack(0, 4));
        shortlist.Add(1, packing.Pack(1, 4));
        shortlist.Add(3, packing.Pack(2, 4));
        shortlist.Finish(kept, packing, [777, 777, 999]);
        Assert.That(kept, Is.EqualTo(new[] { packing.Pack(1, 4), packing.Pack(2, 4) }));
    }

    private static string Pass(Instance shop, Objective objective, int vectorBits)
    {
        var result = BeamPass
            .For(new(shop), objective, vectorBits)
            .Run(
                8,
                8,
                new Jitter(new Random(1), 1),
                Schedule.InListedOrder(shop).Cost(objective),
                new Pace(shop.JobCount, shop.JobCount, () => null, () => false)
            );
        return $"{result.Nodes} {result.IsExhaustive} {result.Cost} {string.Join(',', result.Sequence ?? [])}";
    }
}

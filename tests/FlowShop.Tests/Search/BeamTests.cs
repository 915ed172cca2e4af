using FlowShop.Plugins.Search;

namespace FlowShop.Tests;

/// <summary>Vector widths that the processor lacks run in software, so every width is tested everywhere.</summary>
public class BeamTests
{
    /// <summary>An incumbent that any order of Taillard's instance 51 beats, under either objective.</summary>
    private const long PoorIncumbent = 1_000_000;

    [Test]
    public void Solve_FindsAndProvesTheBruteForceOptimum(
        [Values("512", "0")] string vectorBits,
        [WithoutDueDates] Objective objective
    )
    {
        var request = BeamRequest(objective, iterations: 10_000_000) with
        {
            Threads = 1,
            Options = new Dictionary<string, string> { ["beam.vector-bits"] = vectorBits },
        };
        var shops = Shops.Any(mostJobs: 7, mostMachines: 5);
        shops.ForAll(count: 40, shop =>
        {
            var result = Engines.Shipped.Solve(shop, request);

            Assert.That(result.Value, Is.EqualTo((decimal)Reference.Optimum(shop, objective)));
            Assert.That(result.IsOptimal, Is.True);
        });
    }

    [Test]
    public void Solve_ClaimsAProofOnlyWhenItHasOne([WithoutDueDates] Objective objective)
    {
        var shops = Shops.Any(mostJobs: 7, mostMachines: 6, leastJobs: 6);
        var unproven = 0;
        shops.ForAll(count: 80, shop =>
        {
            var result = Engines.Shipped.Solve(shop, BeamRequest(objective, iterations: 3));

            Assert.That(result.LowerBound, Is.LessThanOrEqualTo(Reference.Optimum(shop, objective)));
            if (!result.IsOptimal)
            {
                unproven++;
            }
        });

        // If nearly every shop were proven, a false claim would have had little chance to show.
        Assert.That(unproven, Is.GreaterThan(10));
    }

    // The orders differ by a few ticks. As the base time grows, floats first hold the costs exactly, then just fail to,
    // and at last cannot tell the orders apart at all.
    [Test]
    public void Solve_OnEachSideOfWhatFloatsHold_ProvesTheExactOptimum(
        [Values(1_000_000, 2_100_000, 4_000_000, 1_000_000_000_000)] long baseTime,
        [WithoutDueDates] Objective objective
    )
    {
        var request = BeamRequest(objective, iterations: 1_000_000) with { Threads = 1 };
        for (var seed = 1; seed <= 10; seed++)
        {
            var shop = ShopWithNearlyEqualTimes(baseTime, seed);

            var result = Engines.Shipped.Solve(shop, request);

            Assert.That(result.Value, Is.EqualTo((decimal)Reference.Optimum(shop, objective)));
            Assert.That(result.IsOptimal, Is.True);
        }
    }

    [TestCase(Objective.Makespan, 51, 3846, 1.015)]
    [TestCase(Objective.Makespan, 111, 26040, 1.005)]
    [TestCase(Objective.WeightedCompletion, 81, 365_333, 1.006)]
    public void Solve_ComesNearTheBestKnown(Objective objective, int number, int bestKnown, double allowedRatio)
    {
        var request = BeamRequest(objective, iterations: 2000) with { Threads = 2 };

        var result = Engines.Shipped.Solve(Instances.Taillard(number), request);

        Assert.That(result.Value, Is.LessThan(bestKnown * allowedRatio));
    }

    [Test]
    public void Solve_WithManyMoreJobsThanCandidates_BeatsSorting()
    {
        const Objective objective = Objective.WeightedCompletion;
        var shop = Instances.Random(5000, 5, seed: 1);
        var sorted = new Schedule(shop, NehSolver.ByPriority(shop, objective));

        var result = Engines.Shipped.Solve(shop, BeamRequest(objective, iterations: 10));

        Assert.That(result.Value, Is.LessThan(sorted.Value(objective)));
    }

    [Test]
    public void Solve_WithLittleMemory_CapsTheWidth([WithoutDueDates] Objective objective)
    {
        const int oneMegabyte = 1 << 20;
        const int threads = 2;
        var shop = Instances.Taillard(51);
        var widthThatFits = oneMegabyte / threads / CreatePass(shop, objective, vectorBits: 0).BytesPerWidth;
        var request = BeamRequest(objective, iterations: 20_000) with
        {
            Threads = threads,
            Options = new Dictionary<string, string> { ["beam.memory"] = "1" },
        };

        var result = Engines.Shipped.Solve(shop, request);

        Assert.That(result.Details["width"], Is.InRange(100, widthThatFits));
    }

    [Test]
    public void Pass_OnVectors_EqualsTheScalarPass(
        [Values(128, 256, 512)] int vectorBits,
        [WithoutDueDates] Objective objective
    )
    {
        var shops = Shops.Any(mostJobs: 90, mostMachines: 11, leastJobs: 2);
        shops.ForAll(count: 20, shop =>
        {
            var scalar = DescribePass(shop, objective, vectorBits: 0);

            var onVectors = DescribePass(shop, objective, vectorBits);

            Assert.That(onVectors, Is.EqualTo(scalar));
        });
    }

    [Test]
    public void Pass_AllocatesNoMoreForMoreNodes([WithoutDueDates] Objective objective)
    {
        const int widest = 500;
        var shop = Instances.Taillard(51);
        var pass = CreatePass(shop, objective, vectorBits: 256);

        // The first pass allocates the storage that the later ones reuse.
        BytesAllocatedByPass(width: 1);
        var byWidePass = BytesAllocatedByPass(widest);
        var byNarrowPass = BytesAllocatedByPass(width: 1);

        Assert.That(byWidePass, Is.EqualTo(byNarrowPass).And.LessThan(5000));

        long BytesAllocatedByPass(int width)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            pass.Run(width, capacity: widest, Noise(strength: 0), PoorIncumbent, WithoutClock(shop, () => false));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Test]
    public void Pass_StoppedHalfWay_StillGivesEveryJob([WithoutDueDates] Objective objective)
    {
        var shop = Instances.Taillard(51);
        var pass = CreatePass(shop, objective, vectorBits: 256);

        // So narrow a pass asks once for each job whether it must stop.
        var timesAsked = 0;
        var limiter = WithoutClock(shop, () =>
        {
            timesAsked++;
            return timesAsked > shop.JobCount / 2;
        });

        var result = pass.Run(width: 4, capacity: 4, Noise(strength: 1), PoorIncumbent, limiter);

        Assert.That(result.Sequence, Is.EquivalentTo(Enumerable.Range(0, 50)));
        Assert.That(result.IsExhaustive, Is.False);
    }

    [Test]
    public void WidthLimiter_NarrowsTheBeamToFinishInTime()
    {
        // On this made-up clock a node takes a microsecond for each open job, so the full width would need 5 s.
        const int jobs = 100;
        var timeLeft = TimeSpan.FromSeconds(1);
        var limiter = new WidthLimiter(jobs, mostCandidates: jobs, () => timeLeft, mustStop: () => false);

        var widths = new List<int>();
        var nodes = 1;
        for (var depth = 0; depth < jobs; depth++)
        {
            var nextWidth = limiter.StartLevel(depth, nodes, width: 1000);
            widths.Add(nextWidth);
            timeLeft -= TimeSpan.FromMicroseconds(nodes * (jobs - depth));
            nodes = nextWidth;
        }

        Assert.That(timeLeft, Is.InRange(TimeSpan.Zero, TimeSpan.FromSeconds(0.1)));
        Assert.That(widths, Has.All.GreaterThan(100));
    }

    [Test]
    public void MoveSelector_KeepsTheLowestRanks([Values(1, 2, 7, 64)] int width, [Values(0, 1, 7, 14, 500)] int count)
    {
        // The ranks have many ties, and both signs.
        var random = new Random(count);
        var ranks = Enumerable.Range(0, count).Select(_ => (random.Next(40) / 4f) - 5.1f).ToList();
        var bestJobs = Enumerable.Range(0, count).OrderBy(job => ranks[job]).Take(width);
        var selector = new MoveSelector(width);
        var selected = new uint[width];

        // All moves have parent 0, so a packed move is just its job.
        selector.Start(width);
        for (var job = 0; job < count; job++)
        {
            selector.Add(ranks[job], move: (uint)job);
        }

        var keptAll = selector.KeepsAll;
        var selectedCount = selector.Finish(selected, new MovePacking(jobs: 500), parentHashes: [12345]);

        Assert.That(keptAll, Is.EqualTo(count <= width));
        Assert.That(selected[..selectedCount], Is.EquivalentTo(bestJobs));
    }

    [Test]
    public void MoveSelector_ShortOfRoom_KeepsTheBetterOfTwoDuplicates()
    {
        // Parents 0 and 1 have placed the same jobs, so adding the same job to both gives duplicates.
        ulong[] parentHashes = [777, 777, 999];
        var packing = new MovePacking(jobs: 5);
        var worseDuplicate = packing.Pack(parent: 0, job: 4);
        var betterDuplicate = packing.Pack(parent: 1, job: 4);
        var other = packing.Pack(parent: 2, job: 4);
        var selector = new MoveSelector(mostWidth: 2);
        var selected = new uint[2];

        selector.Start(width: 2);
        selector.Add(rank: 2, worseDuplicate);
        selector.Add(rank: 1, betterDuplicate);
        selector.Add(rank: 3, other);
        selector.Finish(selected, packing, parentHashes);

        Assert.That(selected, Is.EqualTo(new[] { betterDuplicate, other }));
    }

    private static SolveRequest BeamRequest(Objective objective, long iterations) =>
        new()
        {
            Solver = "beam",
            Objective = objective,
            Iterations = iterations,
        };

    /// <summary>Six jobs on three machines. Every time is the base time plus 0 to 6.</summary>
    private static Instance ShopWithNearlyEqualTimes(decimal baseTime, int seed)
    {
        var random = Instances.Random(6, 3, seed);
        return Instance.FromTimes(Enumerable.Range(0, random.JobCount).Select(TimesOf));

        decimal[] TimesOf(int job) => Array.ConvertAll(random.TimesOf(job).ToArray(), time => baseTime + (time % 7));
    }

    private static BeamPass CreatePass(Instance shop, Objective objective, int vectorBits) =>
        BeamPass.For(new FloatShop(shop), objective, vectorBits);

    private static GuideNoise Noise(double strength) => new(new Random(1), strength);

    private static WidthLimiter WithoutClock(Instance shop, Func<bool> mustStop) =>
        new(shop.JobCount, mostCandidates: shop.JobCount, timeLeft: () => null, mustStop);

    /// <summary>Runs a narrow pass, and gives all of its result as text.</summary>
    private static string DescribePass(Instance shop, Objective objective, int vectorBits)
    {
        var pass = CreatePass(shop, objective, vectorBits);
        var incumbent = Schedule.InListedOrder(shop).Cost(objective);
        var result = pass.Run(width: 8, capacity: 8, Noise(strength: 1), incumbent, WithoutClock(shop, () => false));
        return $"{result.Nodes} {result.IsExhaustive} {result.Cost} {string.Join(',', result.Sequence ?? [])}";
    }
}

using FlowShop.Plugins.Search;

namespace FlowShop.Tests;

public class BeamTests
{
    [Test]
    public void Solve_FindsAndProvesTheBruteForceOptimum([Values("512", "256", "128", "0")] string bits, [Values("depth", "gap")] string guide) => Shops.Any(7, 5).ForAll(40, shop =>
    {
        var result = Engines.Shipped.Solve(shop, new() { Solver = "beam", Iterations = 1_000_000, Options = { ["beam.vector-bits"] = bits, ["beam.guide"] = guide } });
        Assert.That((result.Value, result.IsOptimal), Is.EqualTo(((decimal)Reference.Optimum(shop), true)));
    });

    [Test]
    public void Solve_ClaimsAProofOnlyWhenItHasOne()
    {
        var unproven = 0;
        Shops.Any(7, 6, leastJobs: 6).ForAll(80, shop =>
        {
            var result = Engines.Shipped.Solve(shop, new() { Solver = "beam", Iterations = 3 });
            unproven += result.IsOptimal ? 0 : 1;
            Assert.That(result.LowerBound, Is.LessThanOrEqualTo(Reference.Optimum(shop)));
        });
        Assert.That(unproven, Is.GreaterThan(10));
    }

    [Test]
    public void Solve_ProvesTaillardsFirstInstance() =>
        Assert.That(Engines.Shipped.Solve(Instances.Taillard(1), new() { Solver = "beam", Iterations = 1_000_000 }) is { Value: 1278, IsOptimal: true });

    [Test]
    public void Solve_ComesWithinTwoPercentOfBestKnownOnTa051() =>
        Assert.That(Engines.Shipped.Solve(Instances.Taillard(51), new() { Solver = "beam", Iterations = 8191 }).Value, Is.InRange(3846, 3846 * 1.02));

    [Test]
    public void Memory_CapsTheWidth()
    {
        var result = Engines.Shipped.Solve(Instances.Taillard(51), new() { Solver = "beam", Iterations = long.MaxValue, Options = { ["beam.memory"] = "1" } });
        Assert.That(result.Details["width"], Is.InRange(100, (1 << 20) / (50 * 4)));
    }

    [Test]
    public void Pass_StoppedHalfWay_StillGivesEveryJob()
    {
        var (shop, checks) = (Instances.Taillard(51), 0);
        var result = LaneChoice.For(10_000).Create(new BeamPassFactory(shop)).Run(4, GuideKind.Depth, 6000, new Pace(50, () => null, () => ++checks > 25));
        Assert.That(result.Sequence, Is.EquivalentTo(Enumerable.Range(0, 50)));
        Assert.That(result.IsExhaustive, Is.False);
    }

    [Test]
    public void Pace_NarrowsTheBeamToFinishInTime()
    {
        // A made-up clock on which a node takes a microsecond for each open job, so the full width would need 5 s.
        var (left, nodes, widths) = (TimeSpan.FromSeconds(1), 1, new List<int>());
        var pace = new Pace(100, () => left, () => false);
        for (var depth = 0; depth < 100; depth++)
        {
            widths.Add(pace.WidthAfter(depth, nodes, 1000));
            left -= TimeSpan.FromMicroseconds(nodes * (100 - depth));
            nodes = widths[^1];
        }

        Assert.That(left, Is.InRange(TimeSpan.Zero, TimeSpan.FromSeconds(0.1)));
        Assert.That(widths, Has.All.GreaterThan(100));
    }
}

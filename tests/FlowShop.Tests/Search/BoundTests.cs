namespace FlowShop.Tests;

public class BoundTests
{
    // The expected values are the lower bounds in Taillard's own files.
    [TestCase(1, 1232)]
    [TestCase(21, 1911)]
    [TestCase(51, 3480)]
    public void Taillard_GivesThePublishedBounds(int number, int published)
    {
        var bound = Compute(Instances.Taillard(number), "taillard");

        Assert.That(bound, Is.EqualTo(published));
    }

    [Test]
    public void TwoMachine_LiesBetweenTaillardsBoundAndTheOptimum_AndIsExactOnTwo()
    {
        var shops = Shops.Any(mostJobs: 6, mostMachines: 5);
        shops.ForAll(count: 100, shop =>
        {
            var optimum = Reference.Optimum(shop);
            var leastAllowed = shop.MachineCount <= 2 ? optimum : Compute(shop, "taillard");

            var bound = Compute(shop, "two-machine");

            Assert.That(bound, Is.InRange(leastAllowed, optimum));
        });
    }

    [Test]
    public void TwoMachine_ProvesTa001()
    {
        const int optimum = 1278;

        var bound = Compute(Instances.Taillard(1), "two-machine");

        Assert.That(bound, Is.EqualTo(optimum));
    }

    private static long Compute(Instance shop, string boundId) =>
        Probe.Run(shop, new SolveRequest(), context => context.Parts.ComputeLowerBound(only: boundId));
}

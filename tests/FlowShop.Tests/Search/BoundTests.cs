namespace FlowShop.Tests;

public class BoundTests
{
    // The lower bounds in Taillard's own files.
    [TestCase(1, 1232)]
    [TestCase(21, 1911)]
    [TestCase(51, 3480)]
    public void Taillard_GivesThePublishedBounds(int number, int bound) =>
        Assert.That(Compute(Instances.Taillard(number), "taillard"), Is.EqualTo(bound));

    [Test]
    public void TwoMachine_LiesBetweenTaillardsBoundAndTheOptimum_AndIsExactOnTwo() =>
        Shops
            .Any(6, 5)
            .ForAll(100, shop =>
                Assert.That(
                    Compute(shop, "two-machine"),
                    Is.InRange(
                        shop.MachineCount <= 2 ? Reference.Optimum(shop) : Compute(shop, "taillard"),
                        Reference.Optimum(shop)
                    )
                )
            );

    [Test]
    public void TwoMachine_ProvesTa001() =>
        Assert.That(Compute(Instances.Taillard(1), "two-machine"), Is.EqualTo(1278));

    private static long Compute(Instance shop, string id) =>
        Probe.Run(shop, new(), context => context.Parts.ComputeLowerBound(only: id));
}

namespace FlowShop.Tests;

public class CpSatTests
{
    [Test]
    public void Solve_FindsAndProvesTheBruteForceOptimum([WithoutDueDates] Objective objective) =>
        Shops
            .Any(6, 4)
            .ForAll(25, shop =>
            {
                var result = Engines.Shipped.Solve(
                    shop,
                    new()
                    {
                        Solver = "cp-sat",
                        Objective = objective,
                        Iterations = 100,
                        Threads = 1,
                    }
                );
                Assert.That(
                    (result.Value, result.IsOptimal),
                    Is.EqualTo(((decimal)Reference.Optimum(shop, objective), true))
                );
            });

    [Test]
    public void Windows_ImproveOnNeh_AndClaimNoBound([WithoutDueDates] Objective objective)
    {
        var (shop, request) = (
            Instances.Taillard(12),
            new SolveRequest
            {
                Solver = "cp-sat",
                Objective = objective,
                Iterations = 25,
                Options = { ["cp-sat.window"] = "6" },
            }
        );
        var result = Engines.Shipped.Solve(shop, request);
        Assert.That(
            result.Value,
            Is.LessThan(Engines.Shipped.Solve(shop, new() { Solver = "neh", Objective = objective }).Value)
        );
        Assert.That(result.LowerBound, Is.EqualTo(shop.TrivialBoundFor(objective)));
    }
}

namespace FlowShop.Tests;

public class CpSatTests
{
    /// <summary>Each combination of the rules that the solver declares.</summary>
    private static IEnumerable<ShopRules> SupportedCombinations =>
        Line.EveryCombination.Where(rules => (rules & (ShopRules.Setups | ShopRules.SkipZeros)) == 0);

    [Test]
    public void Solve_FindsAndProvesTheBruteForceOptimum([WithoutDueDates] Objective objective)
    {
        var shops = Shops.Any(mostJobs: 6, mostMachines: 4);

        shops.ForAll(count: 25, shop =>
        {
            var result = Engines.Shipped.Solve(shop, RequestToProve(objective));

            Assert.That(result.Value, Is.EqualTo((decimal)Reference.Optimum(shop, objective)));
            Assert.That(result.IsOptimal, Is.True);
        });
    }

    [Test]
    public void Solve_ProvesTheEvaluatorsOptimum_UnderEveryRuleThatItDeclares([Values] Objective objective)
    {
        foreach (var rules in SupportedCombinations)
        {
            var lines = Line.Any(rules, mostJobs: 6, mostMachines: 3, leastJobs: 5);

            lines.ForAll(count: 2, line =>
            {
                var evaluator = new Evaluator(line.Shop, objective);
                var orders = Reference.Orders(Enumerable.Range(0, line.Shop.JobCount));
                var optimum = orders.Min(order => evaluator.Evaluate(order));

                var result = Engines.Shipped.Solve(line.Shop, RequestToProve(objective));

                Assert.That(result.Schedule.Cost(objective), Is.EqualTo(optimum));
                Assert.That(result.IsOptimal, Is.True);
            });
        }
    }

    [Test]
    public void Windows_ImproveOnNeh_AndClaimNoBound([WithoutDueDates] Objective objective)
    {
        var shop = Instances.Taillard(12);
        var neh = Engines.Shipped.Solve(shop, new() { Solver = "neh", Objective = objective });
        var request = new SolveRequest
        {
            Solver = "cp-sat",
            Objective = objective,
            Iterations = 25,
            Options = { ["cp-sat.window"] = "6" },
        };

        var result = Engines.Shipped.Solve(shop, request);

        Assert.That(result.Value, Is.LessThan(neh.Value));
        Assert.That(result.LowerBound, Is.EqualTo(shop.TrivialBoundFor(objective)));
    }

    private static SolveRequest RequestToProve(Objective objective) =>
        new()
        {
            Solver = "cp-sat",
            Objective = objective,
            Iterations = 100,
            Threads = 1,
        };
}

namespace FlowShop.Tests;

[TestFixtureSource(nameof(Solvers))]
public class EverySolverTests(string solver, Objective objective)
{
    private static IEnumerable<TestFixtureData> Solvers =>
        Engines.Shipped.Plugins.Where(plugin => plugin.Role == PluginRole.Solver).SelectMany(plugin => plugin.Objectives.Select(objective => new TestFixtureData(plugin.Id, objective)));

    private SolveRequest Request => new() { Solver = solver, Objective = objective, Iterations = 20, Seed = 5 };

    [TestCaseSource(typeof(Shops), nameof(Shops.Awkward))]
    public void Solve_TakesAwkwardShops(Instance shop)
    {
        var result = Engines.Shipped.Solve(shop, Request);
        Assert.That(result.Value, Is.EqualTo(shop.ToValue(objective, Reference.Cost(shop, result.Schedule.Sequence, objective))));
        Assert.That(result.LowerBound, Is.LessThanOrEqualTo(shop.ToValue(objective, Reference.Optimum(shop, objective))));
    }

    [Test]
    public async Task Solve_RepeatsItselfAlsoWhenRunConcurrently()
    {
        var results = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Engines.Shipped.SolveAsync(Instances.Taillard(21), Request)));
        Assert.That(results.Select(result => string.Join(',', result.Schedule.Sequence)).Distinct(), Has.One.Items);
    }
}

namespace FlowShop.Tests;

public class NehTests
{
    [Test]
    public void Solve_EqualsInsertionWithoutTheAcceleration([Values] Objective objective) => Shops.Any(14, 6).ForAll(150, shop =>
    {
        int[] order = [];
        foreach (var job in Enumerable.Range(0, shop.JobCount).OrderBy(job =>
            objective == Objective.Makespan || shop.JobLengths[job] == 0 ? -shop.JobLengths[job] : (double)shop.JobLengths[job] / shop.Weights[job]))
        {
            order = Enumerable.Range(0, order.Length + 1).Select(at => (int[])[.. order[..at], job, .. order[at..]]).MinBy(trial => Reference.Cost(shop, trial, objective));
        }

        Assert.That(Engines.Shipped.Solve(shop, new() { Solver = "neh", Objective = objective }).Schedule.Sequence, Is.EqualTo(order));
    });

    [Test]
    public void Reinsertion_CostsWhatTheOrderCosts([Values] Objective objective) => Shops.AnyWithOrder(10, 5).ForAll(100, sample =>
    {
        var order = Plugins.Search.PartialOrder.For(sample.Shop, objective);
        order.Reset(sample.Order);
        foreach (var job in Enumerable.Range(0, sample.Shop.JobCount))
        {
            order.Remove(job);
            Assert.That(order.InsertAtBest(job, default), Is.EqualTo(Reference.Cost(sample.Shop, order.Jobs, objective)));
        }
    });

    [Test]
    public void IteratedGreedy_FindsTheBruteForceOptimum([Values] Objective objective) => Shops.Any(7, 5).ForAll(40, shop =>
        Assert.That(Engines.Shipped.Solve(shop, new() { Solver = "iterated-greedy", Objective = objective, Iterations = 300 }).Value, Is.EqualTo(Reference.Optimum(shop, objective))));

    [Test]
    public void Solve_GivesThePublishedValueOnTa001() => Assert.That(Engines.Shipped.Solve(Instances.Taillard(1), new() { Solver = "neh" }).Value, Is.EqualTo(1286));
}

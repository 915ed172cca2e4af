namespace FlowShop.Tests;

public class NehTests
{
    [Test]
    public void Solve_EqualsInsertionWithoutTheAcceleration([WithoutDueDates] Objective objective)
    {
        var shops = Shops.Any(mostJobs: 14, mostMachines: 6);

        shops.ForAll(count: 150, shop =>
        {
            var result = Engines.Shipped.Solve(shop, new() { Solver = "neh", Objective = objective });

            Assert.That(result.Schedule.Sequence, Is.EqualTo(NehByBruteForce(shop, objective)));
        });
    }

    [Test]
    public void Solve_GivesThePublishedValueOnTa001()
    {
        var result = Engines.Shipped.Solve(Instances.Taillard(1), new() { Solver = "neh" });

        Assert.That(result.Value, Is.EqualTo(1286));
    }

    private static int[] NehByBruteForce(Instance shop, Objective objective)
    {
        var sortedJobs = Enumerable.Range(0, shop.JobCount).OrderBy(job => SortKey(shop, objective, job));

        int[] order = [];
        foreach (var job in sortedJobs)
        {
            order = Neighbourhoods.Insertions(order, job).MinBy(trial => Reference.Cost(shop, trial, objective));
        }

        return order;
    }

    /// <summary>The longest job first for the makespan, and otherwise the least length for its weight.</summary>
    private static double SortKey(Instance shop, Objective objective, int job)
    {
        var length = shop.JobLengths[job];
        if (objective == Objective.Makespan || length == 0)
        {
            return -length;
        }

        return (double)length / shop.Weights[job];
    }
}

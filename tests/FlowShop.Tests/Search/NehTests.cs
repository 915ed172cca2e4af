namespace FlowShop.Tests;

public class NehTests
{
    [Test]
    public void Solve_EqualsInsertionWithoutTheAcceleration([WithoutDueDates] Objective objective) =>
        Shops
            .Any(14, 6)
            .ForAll(150, shop =>
            {
                int[] order = [];
                foreach (
                    var job in Enumerable
                        .Range(0, shop.JobCount)
                        .OrderBy(job =>
                            objective == Objective.Makespan || shop.JobLengths[job] == 0
                                ? -shop.JobLengths[job]
                                : (double)shop.JobLengths[job] / shop.Weights[job]
                        )
                )
                {
                    order = Enumerable
                        .Range(0, order.Length + 1)
                        .Select(at => (int[])[.. order[..at], job, .. order[at..]])
                        .MinBy(trial => Reference.Cost(shop, trial, objective));
                }

                Assert.That(
                    Engines.Shipped.Solve(shop, new() { Solver = "neh", Objective = objective }).Schedule.Sequence,
                    Is.EqualTo(order)
                );
            });

    [Test]
    public void Solve_GivesThePublishedValueOnTa001() =>
        Assert.That(Engines.Shipped.Solve(Instances.Taillard(1), new() { Solver = "neh" }).Value, Is.EqualTo(1286));
}

using FlowShop.Plugins.Search;

namespace FlowShop.Tests;

public class AutoTests
{
    [TestCaseSource(typeof(Shops), nameof(Shops.Awkward))]
    public void Solve_ProvesAwkwardShops(Instance shop)
    {
        var result = Engines.Shipped.Solve(shop, new() { Iterations = 1000 });
        Assert.That(
            (result.Solver, result.Value, result.IsOptimal),
            Is.EqualTo(("auto", shop.ToTime(Reference.Optimum(shop)), true))
        );
    }

    [Test]
    public void Solve_ProvesTinyShopsOfEitherObjective([WithoutDueDates] Objective objective) =>
        Shops
            .Any(7, 5)
            .ForAll(60, shop =>
            {
                var result = Engines.Shipped.Solve(shop, new() { Objective = objective });
                Assert.That(
                    (result.Value, result.IsOptimal),
                    Is.EqualTo(((decimal)Reference.Optimum(shop, objective), true))
                );
            });

    [Test]
    public void Solve_ProvesSmallShopsOfEitherObjective([WithoutDueDates] Objective objective) =>
        Shops
            .Any(12, 5, leastJobs: 9)
            .ForAll(12, shop =>
            {
                var result = Engines.Shipped.Solve(
                    shop,
                    new()
                    {
                        Objective = objective,
                        Iterations = long.MaxValue,
                        Threads = 2,
                    }
                );
                Assert.That(
                    (result.Value, result.IsOptimal),
                    Is.EqualTo(
                        (
                            Engines
                                .Shipped.Solve(
                                    shop,
                                    new()
                                    {
                                        Objective = objective,
                                        Solver = "branch-and-bound",
                                        Iterations = long.MaxValue,
                                    }
                                )
                                .Value,
                            true
                        )
                    )
                );
            });

    [Test]
    public void Solve_OnTwoMachines_UsesJohnsonsRuleAlone()
    {
        Shops
            .Any(7, 2)
            .ForAll(80, shop => Assert.That(Engines.Shipped.Solve(shop).Value, Is.EqualTo(Reference.Optimum(shop))));
        var result = Engines.Shipped.Solve(Instances.Random(3000, 2, seed: 1), new() { Analyze = false });
        Assert.That((result.IsOptimal, result.Plugins.Count), Is.EqualTo((true, 1)));
    }

    [Test]
    public void Solve_GivesMoreToTheSearchThatPaysOff()
    {
        double Spent(SolveResult result, string search) =>
            (double)((IReadOnlyDictionary<string, object>)result.Details[search])["iterations"];
        var (provable, large) = (
            Engines.Shipped.Solve(Instances.Taillard(30), new() { Iterations = 20_000, Threads = 1 }),
            Engines.Shipped.Solve(Instances.Random(200, 40, 1), new() { Iterations = 2500, Threads = 1 })
        );
        Assert.That(provable.IsOptimal, Is.True);
        Assert.That(Spent(provable, "branch-and-bound"), Is.GreaterThan(Spent(provable, "beam")));
        Assert.That(Spent(large, "beam"), Is.GreaterThan(10 * Spent(large, "branch-and-bound")));
    }

    [Test]
    public void Solve_LeavesOutThePaperWhenAlreadyWithinItsGuarantee()
    {
        var result = Engines.Shipped.Solve(Instances.Taillard(21), new() { Iterations = 7, Estimator = "lis-moment" });
        Assert.That(result.Guarantee.Ratio, Is.EqualTo(3 * Math.Sqrt(20)));
        Assert.That(result.Plugins.Select(plugin => plugin.Id), Does.Not.Contain("derandomized"));
        Assert.That(
            result.Diagnostics.Single(diagnostic => diagnostic.Id == "FS0006").Message,
            Does.Contain("lis-moment").And.Contain("derandomized")
        );
    }

    [Test]
    public void Solve_RunsThePaperWhenTheSearchIsOutsideItsGuarantee()
    {
        var engine = Engines.Build(builder =>
            builder
                .AddSettings(("plugins:search", ""))
                .AddPlugin<AutoSolver>()
                .AddPlugin<UselessNeh>()
                .AddPlugin<UselessBeam>()
                .AddPlugin<IteratedGreedySolver>()
        );
        var result = engine.Solve(Instances.Tight(150), new() { Iterations = 1 });
        Assert.That(result.FoundBy, Is.EqualTo("derandomized"));
        Assert.That(result.RatioReached, Is.LessThanOrEqualTo(result.Guarantee.Ratio));
    }

    [Test]
    public void Solve_ForWeightedCompletion_BeatsNehAndHasTheDualBound()
    {
        var request = new SolveRequest { Objective = Objective.WeightedCompletion, Iterations = 50 };
        var result = Engines.Shipped.Solve(Instances.Taillard(21), request);
        Assert.That(
            result.Value,
            Is.LessThan(Engines.Shipped.Solve(Instances.Taillard(21), request with { Solver = "neh" }).Value)
        );
        Assert.That(result.LowerBound, Is.InRange(0.999 * 28954.215, 28955));
        Assert.That(result.Plugins.Select(plugin => plugin.Id), Does.Contain("lp-dual").And.Not.Contain("glop"));
    }

    private abstract class Useless : ISolver
    {
        public Solution Solve(SolverContext context) => new(Schedule.InListedOrder(context.Instance));
    }

    [ExportSolver("neh", "Stands in for NEH.")]
    private sealed class UselessNeh : Useless;

    [ExportSolver("beam", "Stands in for the beam.")]
    private sealed class UselessBeam : Useless;
}

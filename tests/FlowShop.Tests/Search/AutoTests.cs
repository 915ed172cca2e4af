using FlowShop.Plugins.Search;

namespace FlowShop.Tests;

public class AutoTests
{
    [TestCaseSource(typeof(Shops), nameof(Shops.Awkward))]
    public void Solve_ProvesAwkwardShops(Instance shop)
    {
        var result = Engines.Shipped.Solve(shop, new() { Iterations = 1000 });

        Assert.That(result.Solver, Is.EqualTo("auto"));
        Assert.That(result.Value, Is.EqualTo(shop.ToTime(Reference.Optimum(shop))));
        Assert.That(result.IsOptimal, Is.True);
    }

    [Test]
    public void Solve_ProvesTinyShopsOfEitherObjective([WithoutDueDates] Objective objective)
    {
        var shops = Shops.Any(mostJobs: 7, mostMachines: 5);

        shops.ForAll(count: 60, shop =>
        {
            var result = Engines.Shipped.Solve(shop, new() { Objective = objective });

            Assert.That(result.Value, Is.EqualTo((decimal)Reference.Optimum(shop, objective)));
            Assert.That(result.IsOptimal, Is.True);
        });
    }

    [Test]
    public void Solve_ProvesSmallShopsOfEitherObjective([WithoutDueDates] Objective objective)
    {
        var shops = Shops.Any(mostJobs: 12, mostMachines: 5, leastJobs: 9);
        var unlimited = new SolveRequest { Objective = objective, Iterations = long.MaxValue };

        shops.ForAll(count: 12, shop =>
        {
            var optimum = Engines.Shipped.Solve(shop, unlimited with { Solver = "branch-and-bound" }).Value;

            var result = Engines.Shipped.Solve(shop, unlimited with { Threads = 2 });

            Assert.That(result.Value, Is.EqualTo(optimum));
            Assert.That(result.IsOptimal, Is.True);
        });
    }

    [Test]
    public void Solve_OnTwoMachines_FindsTheBruteForceOptimum()
    {
        var shops = Shops.Any(mostJobs: 7, mostMachines: 2);

        shops.ForAll(count: 80, shop =>
        {
            var result = Engines.Shipped.Solve(shop);

            Assert.That(result.Value, Is.EqualTo(Reference.Optimum(shop)));
        });
    }

    [Test]
    public void Solve_OnTwoMachines_UsesJohnsonsRuleAlone()
    {
        var shop = Instances.Random(3000, 2, seed: 1);

        var result = Engines.Shipped.Solve(shop, new() { Analyze = false });

        Assert.That(result.IsOptimal, Is.True);
        Assert.That(result.Plugins, Has.Count.EqualTo(1));
    }

    [Test]
    public void Solve_GivesMoreToTheSearchThatPaysOff()
    {
        var provableShop = Instances.Taillard(30);
        var largeShop = Instances.Random(200, 40, seed: 1);

        var provable = Engines.Shipped.Solve(provableShop, new() { Iterations = 20_000, Threads = 1 });
        var large = Engines.Shipped.Solve(largeShop, new() { Iterations = 2500, Threads = 1 });

        Assert.That(provable.IsOptimal, Is.True);
        Assert.That(IterationsOf(provable, "branch-and-bound"), Is.GreaterThan(IterationsOf(provable, "beam")));
        Assert.That(IterationsOf(large, "beam"), Is.GreaterThan(10 * IterationsOf(large, "branch-and-bound")));
    }

    [Test]
    public void Solve_LeavesOutThePaperWhenAlreadyWithinItsGuarantee()
    {
        var request = new SolveRequest { Iterations = 7, Estimator = "lis-moment" };

        var result = Engines.Shipped.Solve(Instances.Taillard(21), request);

        Assert.That(result.Guarantee.Ratio, Is.EqualTo(3 * Math.Sqrt(20)));
        Assert.That(result.Plugins.Select(plugin => plugin.Id), Does.Not.Contain("derandomized"));
        var unusedChoice = result.Diagnostics.Single(diagnostic => diagnostic.Id == "FS0006");
        Assert.That(unusedChoice.Message, Does.Contain("lis-moment").And.Contain("derandomized"));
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
        const double LpOptimum = 28954.215;
        var shop = Instances.Taillard(21);
        var request = new SolveRequest { Objective = Objective.WeightedCompletion, Iterations = 50 };
        var neh = Engines.Shipped.Solve(shop, request with { Solver = "neh" });

        var result = Engines.Shipped.Solve(shop, request);

        Assert.That(result.Value, Is.LessThan(neh.Value));
        Assert.That(result.LowerBound, Is.InRange(0.999 * LpOptimum, Math.Ceiling(LpOptimum)));
        Assert.That(result.Plugins.Select(plugin => plugin.Id), Does.Contain("lp-dual").And.Not.Contain("glop"));
    }

    /// <summary>The iterations that the portfolio gave to one of its searches.</summary>
    private static double IterationsOf(SolveResult result, string search)
    {
        var details = (IReadOnlyDictionary<string, object>)result.Details[search];
        return (double)details["iterations"];
    }

    /// <summary>Returns the jobs as they are listed.</summary>
    private abstract class UselessSolver : ISolver
    {
        public Solution Solve(SolverContext context) => new(Schedule.InListedOrder(context.Instance));
    }

    [ExportSolver("neh", "Stands in for NEH.")]
    private sealed class UselessNeh : UselessSolver;

    [ExportSolver("beam", "Stands in for the beam.")]
    private sealed class UselessBeam : UselessSolver;
}

using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Tests;

/// <summary>LP backends, groupings and bounds that are built apart, in tests/Plugins, and loaded from disk.</summary>
public class LpPartTests
{
    /// <summary>The optimum of the linear relaxation of the shop's weighted completion time.</summary>
    private const double LpOptimum = 12897.5687;

    /// <summary>The trivial bound on the shop's makespan.</summary>
    private const int TrivialBound = 1121;

    private static readonly FlowShopEngine Engine = Engines.WithTestPlugins("Extra", "Faulty");
    private static readonly Instance Shop = Instances.Taillard(1);

    [OneTimeTearDown]
    public void DisposeEngine() => Engine.Dispose();

    [Test]
    public void AThirdBackendAndGrouping_SwapIn()
    {
        // There are ten shops, because the solver's dual method solves some of them without calling a backend.
        var shops = Enumerable.Range(1, 10).Select(seed => Instances.Random(2, 6, 1000 * seed)).ToList();

        var swapped = shops.ConvertAll(shop => Engine.Solve(shop, LpRounding("corners", grouping: "singletons")));
        var shipped = shops.ConvertAll(shop => Engine.Solve(shop, LpRounding("glop")));

        var usedIds = swapped.SelectMany(result => result.Plugins).Select(plugin => plugin.Id);
        Assert.That(usedIds, Is.SupersetOf(new[] { "corners", "singletons" }).And.Not.Contain("glop"));
        Assert.That(Detail(swapped, "lpConverged"), Has.All.True);
        Assert.That(Detail(swapped, "lpValue"), Is.EqualTo(Detail(shipped, "lpValue")).Within(1e-3));
        Assert.That(swapped.Select(result => result.Guarantee), Has.All.Null, "The grouping promises nothing.");

        static List<object> Detail(List<SolveResult> results, string name) =>
            results.ConvertAll(result => result.Details[name]);
    }

    [TestCase("throw", "FS3003", "out of luck")]
    [TestCase("null", "FS3004", "returned no result")]
    [TestCase("empty", "FS3004", "lacks a finite value")]
    [TestCase("ignores-rows", "FS3004", "break row")]
    [TestCase("too-high", "FS3004", "duals do not prove")]
    [TestCase("huge-duals", "FS3004", "duals do not prove")]
    [TestCase("stopped", "FS4002", "time ran out")]
    [TestCase("failed", "FS4002", "Try another LP backend")]
    public void AFaultyBackend_GivesADiagnosticAScheduleAndNoFalseBound(string fault, string id, string cause)
    {
        var request = LpRounding("faulty-lp");
        request.Options["faulty-lp.fault"] = fault;

        var result = Engine.Solve(Shop, request);

        Assert.That(result.Diagnostics.Single(found => found.Id == id).Message, Does.Contain(cause));
        Assert.That(result.Details["lpValue"], Is.InRange(0.99 * LpOptimum, LpOptimum));
        Assert.That(result.Details["lpConverged"], Is.False);
        Assert.That(result.Guarantee, Is.Null);
        Assert.That(result.FoundBy, Is.EqualTo("lp-rounding"));
        Assert.That(result.LowerBound, Is.AtMost((decimal)Math.Ceiling(LpOptimum)));
    }

    [TestCase("throw", "out of luck")]
    [TestCase("null", "returned no groups")]
    [TestCase("loses", "lacks job '1'")]
    [TestCase("repeats", "holds job '1' twice")]
    [TestCase("bad-candidate", "lacks job '2'")]
    [TestCase("nan-stretch", "stretch")]
    public void AFaultyGrouping_IsNamed(string fault, string cause)
    {
        var failure = Assert.Throws<PluginException>(() => Engine.Solve(Shop, WithFaultyGrouping(fault)));

        Assert.That(failure.Diagnostic.Location.Plugin, Is.EqualTo("faulty-groups"));
        Assert.That(failure.Message, Does.Contain(cause));
    }

    [Test]
    public void AFalseStretch_GivesNoGuarantee()
    {
        var result = Engine.Solve(Shop, WithFaultyGrouping("false-stretch"));

        Assert.That(result.Guarantee, Is.Null);
    }

    [TestCase("none", TrivialBound + 1, null)]
    [TestCase("throw", TrivialBound, "FS3003")]
    [TestCase("null", TrivialBound, "FS3004")]
    [TestCase("huge", TrivialBound, "FS3004")]
    public void ABound_CountsUnlessItIsFaulty(string fault, int expectedBound, string? id)
    {
        Action<SolverContext> askForTheBound = context => context.Parts.ComputeLowerBound(only: "faulty-bound");
        using var engine = Engines.Build(builder =>
        {
            builder.AddSettings(("plugins:Faulty", Places.TestPlugin("Faulty")));
            builder.AddPlugin<Probe>();
            builder.Services.AddSingleton(askForTheBound);
        });

        var result = engine.Solve(Shop, new() { Solver = "probe", Options = { ["faulty-bound.fault"] = fault } });

        var diagnostic = result.Diagnostics.SingleOrDefault(found => found.Location?.Plugin == "faulty-bound");
        Assert.That(result.LowerBound, Is.EqualTo(expectedBound));
        Assert.That(diagnostic?.Id, Is.EqualTo(id));
    }

    [Test]
    public void ASubSolve_TakesAnEndlessTimeLimitAsNone()
    {
        Assert.That(JobsInsertedByNeh(Timeout.InfiniteTimeSpan), Is.EqualTo(Shop.JobCount));
        Assert.That(JobsInsertedByNeh(TimeSpan.MaxValue), Is.EqualTo(Shop.JobCount));

        static object JobsInsertedByNeh(TimeSpan limit)
        {
            var subSolve = new SubSolve("neh") { TimeLimit = limit };
            var solution = Probe.Run(Shop, new SolveRequest(), context => context.Parts.Solve(subSolve));
            return solution.Details["inserted"];
        }
    }

    private static SolveRequest LpRounding(string backend, string grouping = null) =>
        new()
        {
            Objective = Objective.WeightedCompletion,
            Solver = "lp-rounding",
            LpBackend = backend,
            Grouping = grouping,
            Iterations = 100,
        };

    private static SolveRequest WithFaultyGrouping(string fault)
    {
        var request = LpRounding("glop", grouping: "faulty-groups");
        request.Options["faulty-groups.fault"] = fault;
        return request;
    }
}

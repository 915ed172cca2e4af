using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Tests;

/// <summary>Backends, groupings and bounds built apart and loaded from disk.</summary>
public class LpPartTests
{
    private const double LpOptimum = 12897.5687;
    private static readonly FlowShopEngine Engine = Engines.WithTestPlugins("Extra", "Faulty");
    private static readonly Instance Shop = Instances.Taillard(1);

    [OneTimeTearDown]
    public void DisposeEngine() => Engine.Dispose();

    [Test]
    public void AThirdBackendAndGrouping_SwapIn()
    {
        // The dual method solves some of these by itself.
        var results = Enumerable
            .Range(1, 10)
            .Select(seed => Instances.Random(2, 6, 1000 * seed))
            .Select(shop =>
                (
                    Own: Engine.Solve(shop, Request("corners", "singletons")),
                    Shipped: Engine.Solve(shop, Request("glop"))
                )
            )
            .ToList();
        Assert.That(
            results.SelectMany(pair => pair.Own.Plugins).Select(plugin => plugin.Id),
            Is.SupersetOf(new[] { "corners", "singletons" }).And.Not.Contain("glop")
        );
        Assert.That(results.Select(pair => pair.Own.Details["lpConverged"]), Has.All.True);
        Assert.That(
            results.Select(pair => pair.Own.Details["lpValue"]),
            Is.EqualTo(results.Select(pair => pair.Shipped.Details["lpValue"])).Within(1e-3)
        );
        Assert.That(results.Select(pair => pair.Own.Guarantee), Has.All.Null, "The grouping promises nothing.");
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
        var result = Engine.Solve(Shop, Request("faulty-lp", option: ("faulty-lp.fault", fault)));
        Assert.That(result.Diagnostics.Single(found => found.Id == id).Message, Does.Contain(cause));
        Assert.That(result.Details["lpValue"], Is.InRange(0.99 * LpOptimum, LpOptimum));
        Assert.That(
            result is { Guarantee: null, FoundBy: "lp-rounding", LowerBound: <= 12898 }
                && result.Details["lpConverged"] is false
        );
    }

    [TestCase("throw", "out of luck")]
    [TestCase("null", "returned no groups")]
    [TestCase("loses", "lacks job '1'")]
    [TestCase("repeats", "holds job '1' twice")]
    [TestCase("bad-candidate", "lacks job '2'")]
    [TestCase("nan-stretch", "stretch")]
    public void AFaultyGrouping_IsNamed(string fault, string cause)
    {
        var failure = Assert.Throws<PluginException>(() =>
            Engine.Solve(Shop, Request("glop", "faulty-groups", ("faulty-groups.fault", fault)))
        );
        Assert.That(failure.Diagnostic.Location.Plugin, Is.EqualTo("faulty-groups"));
        Assert.That(failure.Message, Does.Contain(cause));
    }

    [Test]
    public void AFalseStretch_GivesNoGuarantee() =>
        Assert.That(
            Engine.Solve(Shop, Request("glop", "faulty-groups", ("faulty-groups.fault", "false-stretch"))).Guarantee,
            Is.Null
        );

    [TestCase("none", 1122, null)]
    [TestCase("throw", 1121, "FS3003")]
    [TestCase("null", 1121, "FS3004")]
    [TestCase("huge", 1121, "FS3004")]
    public void ABound_CountsUnlessItIsFaulty(string fault, int expected, string? id)
    {
        using var engine = Engines.Build(builder =>
            builder
                .AddSettings(("plugins:Faulty", Places.TestPlugin("Faulty")))
                .AddPlugin<Probe>()
                .Services.AddSingleton<Action<SolverContext>>(context =>
                    context.Parts.ComputeLowerBound(only: "faulty-bound")
                )
        );
        var result = engine.Solve(Shop, new() { Solver = "probe", Options = { ["faulty-bound.fault"] = fault } });
        Assert.That(result.LowerBound, Is.EqualTo(expected));
        Assert.That(
            result.Diagnostics.SingleOrDefault(found => found.Location?.Plugin == "faulty-bound")?.Id,
            Is.EqualTo(id)
        );
    }

    [Test]
    public void ASubSolve_TakesAnEndlessTimeLimitAsNone()
    {
        TimeSpan[] endless = [Timeout.InfiniteTimeSpan, TimeSpan.MaxValue];
        Assert.That(
            endless.Select(limit =>
                Probe.Run(Shop, new(), context =>
                    context.Parts.Solve(new("neh") { TimeLimit = limit }).Details["inserted"]
                )
            ),
            Has.All.EqualTo(20)
        );
    }

    private static SolveRequest Request(
        string backend,
        string grouping = null,
        params (string Key, string Value)[] option
    ) =>
        new()
        {
            Objective = Objective.WeightedCompletion,
            Solver = "lp-rounding",
            LpBackend = backend,
            Grouping = grouping,
            Iterations = 100,
            Options = option.ToDictionary(),
        };
}

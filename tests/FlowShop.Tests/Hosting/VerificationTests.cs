namespace FlowShop.Tests;

/// <summary>Each check of the host, against a plugin on disk that is wrong in just that way.</summary>
public class VerificationTests
{
    private static readonly FlowShopEngine Engine = Engines.WithTestPlugins("Faulty");
    private static readonly Instance Ones = Instance.FromTimes([
        [1, 1],
        [1, 1],
    ]);

    [OneTimeTearDown]
    public void DisposeEngine() => Engine.Dispose();

    [TestCase("throw", "FS3003", "threw InvalidOperationException at FaultySolver.cs")]
    [TestCase("own-cancellation", "FS3003", "of its own")]
    [TestCase("undeclared", "FS3003", "Uses = [PluginRole.Decomposer]")]
    [TestCase("recurse", "FS3003", "16 deep")]
    [TestCase("null", "FS3004", "returned no solution")]
    [TestCase("repeat", "FS3004", "holds job '19' twice")]
    [TestCase("omit", "FS3004", "lacks job '20'")]
    [TestCase("range", "FS3004", "the number -1")]
    [TestCase("report-on-thread", "FS3004", "holds job '1' twice")]
    [TestCase("bound", "FS3004", "claimed a lower bound")]
    [TestCase("guarantee", "FS3004", "guaranteed 1 times the trivial bound")]
    [TestCase("nan-guarantee", "FS3004", "without a finite ratio")]
    [TestCase("baseline", "FS3004", "no lower bound")]
    [TestCase("unknown-solver", "FS3004", "needs a solver 'nehh'")]
    [TestCase("details", "FS3004", "the detail 'when'")]
    public void AFaultySolver_IsNamed(string fault, string id, string cause)
    {
        var failure = AssertFails(
            Instances.Taillard(1),
            new() { Solver = "faulty", Options = { ["faulty.fault"] = fault } },
            "faulty",
            id,
            cause
        );
        Assert.That(
            failure.BestSoFar is null or { LowerBound: 1121, Guarantee: null, Ending: Ending.Failed },
            "Nothing that it claimed is kept."
        );
    }

    [TestCase("throw", "FS3003", "out of luck")]
    [TestCase("null", "FS3004", "returned no decomposition")]
    [TestCase("short", "FS3004", "add up to 0 for job '1' on machine '2'")]
    [TestCase("twice", "FS3004", "add up to 2 for job '1' on machine '1'")]
    [TestCase("same-job", "FS3004", "no matching")]
    [TestCase("same-machine", "FS3004", "no matching")]
    [TestCase("heavy", "FS3004", "more than the trivial bound")]
    [TestCase("negative", "FS3004", "not positive")]
    [TestCase("range", "FS3004", "that the shop lacks")]
    public void AFaultyDecomposer_IsNamedAndNotItsCaller(string fault, string id, string cause) =>
        AssertFails(
            Ones,
            new()
            {
                Solver = "derandomized",
                Decomposer = "faulty-terms",
                Options = { ["faulty-terms.fault"] = fault },
            },
            "faulty-terms",
            id,
            cause
        );

    [TestCase("throw", "faulty-scores", "FS3003", "out of luck")]
    [TestCase("null", "faulty-scores", "FS3004", "returned no estimate")]
    [TestCase("nan", "faulty-scores", "FS3004", "as NaN")]
    [TestCase("guarantee", "derandomized", "FS3004", "estimator 'faulty-scores'")]
    public void AFaultyEstimator_IsNamed(string fault, string plugin, string id, string cause) =>
        AssertFails(
            Ones,
            new()
            {
                Solver = "derandomized",
                Estimator = "faulty-scores",
                Options = { ["faulty-scores.fault"] = fault },
            },
            plugin,
            id,
            cause
        );

    [Test]
    public void APlugin_IsCreatedOnlyWhenCalled() =>
        AssertFails(Ones, new() { Solver = "bad-constructor" }, "bad-constructor", "FS3003", "no licence");

    [Test]
    public void AFailure_KeepsTheScheduleReportedBeforeIt()
    {
        var failure = AssertFails(
            Ones,
            new() { Solver = "faulty", Options = { ["faulty.fault"] = "throw-late" } },
            "faulty",
            "FS3003",
            "out of luck"
        );
        Assert.That(failure.BestSoFar.Schedule.Sequence, Is.EqualTo(new[] { 1, 0 }));
        Assert.That(failure.InnerException, Is.TypeOf<InvalidOperationException>());
    }

    [Test]
    public async Task ASolverThatIgnoresCancellation_IsLeftBehindAndItsBestIsKept()
    {
        var handle = Engine.Start(Ones, new() { Solver = "faulty", Options = { ["faulty.fault"] = "hang" } });
        await handle.Improvements().FirstAsync();
        handle.Stop();
        var result = await handle.Completion;
        Assert.That((result.Ending, result.FoundBy), Is.EqualTo((Ending.Abandoned, "faulty")));
        Assert.That(
            result.Diagnostics.Single(diagnostic => diagnostic.Id == "FS3005").Location.Plugin,
            Is.EqualTo("faulty")
        );
    }

    [Test]
    public void APartThatIgnoresCancellation_IsNamedAndTheListedOrderIsFlagged()
    {
        var result = Engine.Solve(
            Ones,
            new()
            {
                Solver = "derandomized",
                Decomposer = "faulty-terms",
                Options = { ["faulty-terms.fault"] = "hang" },
                TimeLimit = TimeSpan.FromSeconds(0.5),
            }
        );
        Assert.That(
            result.Diagnostics.Select(diagnostic => (diagnostic.Id, diagnostic.Location.Plugin)),
            Is.SupersetOf(new[] { ("FS3005", "faulty-terms"), ("FS3006", "derandomized") })
        );
        Assert.That(result is { FoundBy: null, Guarantee: null });
    }

    [Test]
    public void AFaultyReader_IsNamedAndDoesNotBlockTheOthers()
    {
        var shop = Engine.ReadText("2 1\n3 4");
        Assert.That((shop.TotalTime, shop.Diagnostics.Single().Location.Plugin), Is.EqualTo((7L, "faulty-reader")));
    }

    private static PluginException AssertFails(
        Instance shop,
        SolveRequest request,
        string plugin,
        string id,
        string cause
    )
    {
        var failure = Assert.Throws<PluginException>(() => Engine.Solve(shop, request));
        Assert.That((failure.Diagnostic.Location.Plugin, failure.Diagnostic.Id), Is.EqualTo((plugin, id)));
        Assert.That(failure.Diagnostic.Message, Does.Contain(cause));
        Assert.That(
            Engine.Solve(Ones, new() { Solver = "derandomized" }).Value,
            Is.EqualTo(3),
            "The others still work."
        );
        return failure;
    }
}

namespace FlowShop.Tests;

/// <summary>Each check of the host, against a plugin on disk that is wrong in just that way.</summary>
/// <remarks>The plugins are in tests/Plugins/Faulty. Each has an option "fault" that says what it gets wrong.</remarks>
public class VerificationTests
{
    private static readonly FlowShopEngine Engine = Engines.WithTestPlugins("Faulty");

    /// <summary>Two jobs on two machines, with every time 1. Either order takes 3.</summary>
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
        var shop = Instances.Taillard(1);
        const decimal TrivialBound = 1121;

        var failure = AssertFails(shop, WithFaultySolver(fault), blamed: "faulty", id, cause);

        // If the solver left a schedule, nothing that it claimed is kept with it.
        if (failure.BestSoFar is { } best)
        {
            Assert.That(best.LowerBound, Is.EqualTo(TrivialBound));
            Assert.That(best.Guarantee, Is.Null);
            Assert.That(best.Ending, Is.EqualTo(Ending.Failed));
        }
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
        AssertFails(Ones, WithFaultyDecomposer(fault), blamed: "faulty-terms", id, cause);

    [TestCase("throw", "faulty-scores", "FS3003", "out of luck")]
    [TestCase("null", "faulty-scores", "FS3004", "returned no estimate")]
    [TestCase("nan", "faulty-scores", "FS3004", "as NaN")]
    [TestCase("guarantee", "derandomized", "FS3004", "estimator 'faulty-scores'")]
    public void AFaultyEstimator_IsNamed(string fault, string blamed, string id, string cause)
    {
        var request = new SolveRequest
        {
            Solver = "derandomized",
            Estimator = "faulty-scores",
            Options = { ["faulty-scores.fault"] = fault },
        };

        AssertFails(Ones, request, blamed, id, cause);
    }

    [Test]
    public void APlugin_IsCreatedOnlyWhenCalled()
    {
        // The engine has started although this solver's constructor throws.
        var request = new SolveRequest { Solver = "bad-constructor" };

        AssertFails(Ones, request, blamed: "bad-constructor", id: "FS3003", cause: "no licence");
    }

    [Test]
    public void AFailure_KeepsTheScheduleReportedBeforeIt()
    {
        var request = WithFaultySolver("throw-late");

        var failure = AssertFails(Ones, request, blamed: "faulty", id: "FS3003", cause: "out of luck");

        Assert.That(failure.BestSoFar.Schedule.Sequence, Is.EqualTo(new[] { 1, 0 }));
        Assert.That(failure.InnerException, Is.TypeOf<InvalidOperationException>());
    }

    [Test]
    public async Task ASolverThatIgnoresCancellation_IsLeftBehindAndItsBestIsKept()
    {
        var handle = Engine.Start(Ones, WithFaultySolver("hang"));
        await handle.Improvements().FirstAsync();

        handle.Stop();
        var result = await handle.Completion;

        var didNotStop = result.Diagnostics.Single(diagnostic => diagnostic.Id == "FS3005");
        Assert.That(result.Ending, Is.EqualTo(Ending.Abandoned));
        Assert.That(result.FoundBy, Is.EqualTo("faulty"));
        Assert.That(didNotStop.Location.Plugin, Is.EqualTo("faulty"));
    }

    [Test]
    public void APartThatIgnoresCancellation_IsNamedAndTheListedOrderIsFlagged()
    {
        var request = WithFaultyDecomposer("hang") with { TimeLimit = TimeSpan.FromSeconds(0.5) };

        var result = Engine.Solve(Ones, request);

        var idsAndPlugins = result.Diagnostics.Select(diagnostic => (diagnostic.Id, diagnostic.Location.Plugin));
        Assert.That(idsAndPlugins, Does.Contain(("FS3005", "faulty-terms")), "The part did not stop.");
        Assert.That(idsAndPlugins, Does.Contain(("FS3006", "derandomized")), "The solver found no schedule.");
        Assert.That(result.FoundBy, Is.Null);
        Assert.That(result.Guarantee, Is.Null);
    }

    [Test]
    public void AFaultyReader_IsNamedAndDoesNotBlockTheOthers()
    {
        var shop = Engine.ReadText("2 1\n3 4");

        Assert.That(shop.TotalTime, Is.EqualTo(7));
        Assert.That(shop.Diagnostics.Single().Location.Plugin, Is.EqualTo("faulty-reader"));
    }

    private static SolveRequest WithFaultySolver(string fault) =>
        new() { Solver = "faulty", Options = { ["faulty.fault"] = fault } };

    private static SolveRequest WithFaultyDecomposer(string fault) =>
        new()
        {
            Solver = "derandomized",
            Decomposer = "faulty-terms",
            Options = { ["faulty-terms.fault"] = fault },
        };

    /// <summary>Asserts that a solve fails and blames a plugin, and that the engine still works.</summary>
    private static PluginException AssertFails(
        Instance shop,
        SolveRequest request,
        string blamed,
        string id,
        string cause
    )
    {
        var failure = Assert.Throws<PluginException>(() => Engine.Solve(shop, request));
        Assert.That(failure.Diagnostic.Location.Plugin, Is.EqualTo(blamed));
        Assert.That(failure.Diagnostic.Id, Is.EqualTo(id));
        Assert.That(failure.Diagnostic.Message, Does.Contain(cause));

        var later = Engine.Solve(Ones, new() { Solver = "derandomized" });
        Assert.That(later.Value, Is.EqualTo(3), "The other plugins still work.");
        return failure;
    }
}

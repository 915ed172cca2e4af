using FlowShop.Moves;

namespace FlowShop.Tests;

/// <summary>How the pieces of a search are chosen, called and checked.</summary>
public class PieceTests
{
    private static readonly Instance Shop = Instances.Taillard(11);
    private static readonly Instance Blocking = Testing.TestShops.Under(ShopRules.Blocking, Shop);

    private static IEnumerable<TestCaseData> FaultyPieces =>
        [
            Case(
                "a destruction's wrong position",
                new() { Destroy = context => context.Order.RemoveAt(20) },
                "The destruction 'scripted' threw ArgumentOutOfRangeException"
            ),
            Case("a repeated job", new() { Destroy = context => context.Order.Insert(0, 3) }, "in the order already"),
            Case(
                "a lost job",
                new() { Improve = context => context.Order.RemoveAt(0) },
                "The local-search 'scripted' left job"
            ),
            Case(
                "a worse order",
                new() { Improve = context => context.Order.MoveBlock(0, 10, 10) },
                "made the order worse"
            ),
            Case(
                "an acceptance that throws",
                new() { Accepts = _ => throw new FormatException("No.") },
                "The acceptance 'scripted' threw FormatException"
            ),
            Case(
                "an added job",
                new() { Solve = ImprovePartialOrder, Improve = context => context.Order.InsertMissing() },
                "added a job"
            ),
        ];

    [TestCaseSource(nameof(FaultyPieces))]
    public void AFaultyPiece_IsBlamed_AndTheBestScheduleIsKept(object script, string message)
    {
        var request = new SolveRequest { TimeLimit = Timeout.InfiniteTimeSpan, Threads = 2 };

        var failure = Assert.Throws<PluginException>(() => ((Scripted)script).Run(Shop, request));

        Assert.That(failure.Message, Does.Contain(message));
        Assert.That(failure.BestSoFar.Value, Is.AtMost(Schedule.InListedOrder(Shop).Makespan));
    }

    [Test]
    public void AFailureOnOneThread_StopsTheOthers()
    {
        var script = new Scripted
        {
            Solve = context =>
            {
                SearchThread.RunAll(context, SpinOrFail);
                return new Solution(context.Best);
            },
        };
        var endless = new SolveRequest { Iterations = long.MaxValue, Threads = 2 };

        Assert.That(() => script.Run(Shop, endless), Throws.TypeOf<PluginException>().With.Message.Contains("Second"));

        static void SpinOrFail(SearchThread thread)
        {
            while (thread.TrySpend())
            {
                if (thread.Number == 1)
                {
                    throw new InvalidOperationException("Second thread.");
                }
            }
        }
    }

    [Test]
    public void APieceThatNeverReturns_IsNamed()
    {
        using var release = new ManualResetEventSlim();
        using var isStuck = new ManualResetEventSlim();
        var script = new Scripted
        {
            Improve = _ =>
            {
                isStuck.Set();
                release.Wait();
            },
        };
        var handle = script.BuildEngine().Start(Shop, script.Choosing(request: null));

        isStuck.Wait();
        handle.Stop();
        var result = handle.Completion.Result;
        release.Set();

        Assert.That(result.Diagnostics.Single().Message, Does.StartWith("The local-search 'scripted' did not stop"));
    }

    [Test]
    public void EachThread_HasAPieceOfItsOwn_WhichIsDisposed()
    {
        var disposed = 0;
        var script = new Scripted { Accepts = _ => true, OnDisposed = () => Interlocked.Increment(ref disposed) };

        script.Run(Shop, new() { Iterations = 30, Threads = 3 });

        Assert.That(disposed, Is.EqualTo(3));
    }

    [Test]
    public void AnAcceptance_DecidesTheCurrentOrder_AndCannotLoseTheBest()
    {
        var calls = new List<(long Candidate, long Current, double Progress)>();
        var script = new Scripted
        {
            Accepts = context =>
            {
                calls.Add((context.CandidateCost, context.CurrentCost, context.Progress));
                return false;
            },
        };

        var result = script.Run(Shop);

        Assert.That(calls.Select(call => call.Current), Has.All.EqualTo(calls[0].Current));
        Assert.That(result.Value, Is.EqualTo(calls.Min(call => call.Candidate)).And.LessThan(calls[0].Current));
        Assert.That(
            calls.Select(call => call.Progress),
            Is.EqualTo(Enumerable.Range(1, 20).Select(done => done / 20.0)).Within(1e-9)
        );
    }

    [Test]
    public void ASolver_MustDeclareThePiecesThatItCalls()
    {
        static bool Ask(SolverContext context)
        {
            SearchThread.RunAll(context, thread => thread.Pieces.Accepts(1, 2, temperature: 0));
            return true;
        }

        Assert.That(() => Probe.Run(Shop, new(), Ask), Throws.Exception.With.Message.Contains("PluginRole.Acceptance"));
    }

    [Test]
    public void Auto_CallsTheChosenPieces([Values] bool hasBlocking)
    {
        var request = new SolveRequest
        {
            Destruction = "block",
            LocalSearch = "swap",
            Acceptance = "threshold",
            Iterations = 500,
            Threads = 1,
            Analyze = false,
        };

        var result = Engines.Shipped.Solve(hasBlocking ? Blocking : Instances.Taillard(21), request);

        Assert.That(result.Plugins.Select(use => use.Id), Is.SupersetOf(["block", "swap", "threshold"]));
        Assert.That(result.Diagnostics.Select(found => found.Id), hasBlocking ? Is.EqualTo(["FS4006"]) : Is.Empty);
    }

    [TestCase("defaults:acceptance", "metropolis", "annealing")]
    [TestCase("defaults:acceptance", "only-better", "iterated-greedy")]
    [TestCase("options:random-job:turn-blocks", "false", "iterated-greedy")]
    [TestCase("options:threshold:start", "2", "annealing")]
    public void Auto_LeavesAnnealingOnlyIfTheConfigurationChangesAPiece(string key, string value, string search)
    {
        var engine = Engines.Build(builder => builder.AddSettings((key, value)));

        var result = engine.Solve(Blocking, new() { Iterations = 20 });

        Assert.That(result.FoundBy, Is.EqualTo(search));
    }

    [Test]
    public void APieceThatTheSolverCannotCall_IsWarnedOf()
    {
        var request = new SolveRequest
        {
            Solver = "annealing",
            Acceptance = "threshold",
            Iterations = 5,
            Analyze = false,
        };

        var warning = Engines.Shipped.Solve(Blocking, request).Diagnostics.Single();

        Assert.That(warning.Id, Is.EqualTo("FS0006"));
        Assert.That(warning.Message, Does.Contain("auto, iterated-greedy"));
    }

    [TestCase("iterated-greedy.removed", "random-job", "metropolis", true)]
    [TestCase("iterated-greedy.removed", "block", "only-better", false)]
    [TestCase("iterated-greedy.temperature", "block", "late-acceptance", true)]
    [TestCase("iterated-greedy.temperature", "random-job", "threshold", false)]
    public void AnOptionThatAPieceIgnores_IsWarnedOf(string option, string destruction, string acceptance, bool warns)
    {
        var request = new SolveRequest
        {
            Destruction = destruction,
            Acceptance = acceptance,
            Options = { [option] = "2" },
            Iterations = 20,
        };

        var result = new Scripted().Run(Shop.WithRules(ShopRules.NoWait), request);

        Assert.That(result.Diagnostics.Select(found => found.Id), warns ? Is.EqualTo(["FS4005"]) : Is.Empty);
    }

    [Test]
    public void AnOptionOfAPieceThatWasNotChosen_GetsTheRemedyToChooseIt()
    {
        var request = new SolveRequest
        {
            Options = { ["threshold.start"] = "2" },
            Iterations = 5,
            Analyze = false,
        };

        var warning = Engines.Shipped.Solve(Blocking, request).Diagnostics.Single();

        Assert.That(warning.Message, Does.EndWith("Choose it as the acceptance."));
    }

    [Test]
    public void ASolverWithTheIdOfAShippedPiece_KeepsItsOptions()
    {
        var engine = Engines.Build(builder => builder.AddPlugin<Namesake>());

        var result = engine.Solve(
            Shop,
            new() { Solver = "late-acceptance", Options = { ["late-acceptance.length"] = "2.5" } }
        );

        Assert.That(result.Plugins.Single().Options["length"], Is.EqualTo(2.5));
    }

    [Test]
    public void Offer_TrustsNoCostButThatOfTheSolversOwnProblem()
    {
        var listedCost = Schedule.InListedOrder(Shop).Cost(Objective.Makespan);
        var ofOtherObjective = new WorkingOrder(Shop, Objective.WeightedCompletion);
        ofOtherObjective.InsertMissing();
        long bestCost = 0;
        Exception refusal = null;

        Probe.Run(Shop, new(), context =>
        {
            SearchThread.RunAll(context, mostThreads: 1, thread =>
            {
                thread.Offer(thread.Best.Jobs, cost: 1);
                bestCost = thread.Best.Cost;
                refusal = Assert.Throws<ArgumentException>(() => thread.Offer(ofOtherObjective));
            });
            return true;
        });

        Assert.That(bestCost, Is.EqualTo(listedCost));
        Assert.That(refusal.Message, Does.Contain("not of the solver's shop and objective"));
    }

    [Test]
    public void TheTool_TakesAFlagForEachPiece()
    {
        string[] flags = ["--destruction", "worst-job", "--local-search", "swap", "--acceptance", "only-better"];

        var outcome = new ToolProcess([
            "solve",
            "taillard:11",
            "--solver",
            "iterated-greedy",
            "--iterations",
            "5",
            .. flags,
        ]).Run();

        Assert.That(outcome.Output, Does.Contain("local-search swap, acceptance only-better, destruction worst-job"));
    }

    private static Solution ImprovePartialOrder(SolverContext context)
    {
        SearchThread.RunAll(context, thread =>
        {
            var order = new WorkingOrder(context);
            order.Reset([3, 4]);
            thread.Pieces.Improve(order);
        });
        return new Solution(context.Best);
    }

    private static TestCaseData Case(string name, Scripted script, string message) =>
        new TestCaseData(script, message).SetArgDisplayNames(name);

    [ExportSolver("late-acceptance", "")]
    [PluginOption("length", 1.5, "")]
    private sealed class Namesake : ISolver
    {
        public Solution Solve(SolverContext context) => new(Schedule.InListedOrder(context.Instance));
    }
}

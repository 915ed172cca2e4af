using FlowShop.Moves;

namespace FlowShop.Tests;

/// <summary>One solver's call on another: its start, its jobs, its options and who gets its orders.</summary>
public class CompositionTests
{
    private static readonly Instance Shop = Instances.Taillard(11);
    private static readonly int[] Listed = [.. Enumerable.Range(0, Shop.JobCount)];
    private static readonly SubSolve Greedy = new("iterated-greedy") { Iterations = 5, Threads = 1 };

    private static IEnumerable<TestCaseData> WrongCalls =>
        [
            Case("a start that lacks jobs", Greedy with { StartFrom = [0, 1] }, "The order to start from lacks"),
            Case("a start with other jobs", Greedy with { Jobs = [3, 4], StartFrom = [3, 5] }, "holds the number 5"),
            Case("a repeated job", Greedy with { Jobs = [3, 3] }, "different jobs"),
            Case("no job", Greedy with { Jobs = [] }, "one or more"),
            Case("an unknown option", Greedy with { Options = Set("removd", 2) }, "'iterated-greedy.removed'"),
            Case("a piece", Greedy with { Options = Set("acceptance", "threshold") }, "only the user can do"),
            Case("a value out of range", Greedy with { Options = Set("removed", -1) }, "0 or more"),
            Case("a value of another type", Greedy with { Options = Set("removed", 2.5) }, "a whole number"),
        ];

    [Test]
    public void StartFrom_IsTheCalledSolversBest_EvenIfTheCallerKnowsBetter()
    {
        int[] seenByInner = null;
        Solution answer = null;
        var script = new Scripted
        {
            Solve = context =>
            {
                context.Parts.Solve(new SubSolve("neh"));
                answer = context.Parts.Solve(new SubSolve(Scripted.InnerId) { StartFrom = Listed });
                return new Solution(context.Best);
            },
            SolveInner = context =>
            {
                seenByInner = [.. context.Best.Sequence];
                return new Solution(context.Best);
            },
        };

        var result = script.Run(Shop);

        Assert.That(seenByInner, Is.EqualTo(Listed));
        Assert.That(answer.Sequence, Is.EqualTo(Listed));
        Assert.That(result.FoundBy, Is.EqualTo("neh"));
    }

    [Test]
    public void Detached_SaysWhetherTheCallerAdoptsTheOrders([Values] bool isDetached)
    {
        var (answer, best) = Call(context =>
        {
            var answer = context.Parts.Solve(Greedy with { StartFrom = Listed, Detached = isDetached });
            return (answer, context.Best);
        });

        Assert.That(Reference.Cost(Shop, answer.Sequence), Is.LessThan(Reference.Cost(Shop, Listed)));
        Assert.That(best?.Sequence.ToArray(), isDetached ? Is.Null : Is.EqualTo(answer.Sequence));
    }

    [Test]
    public void Detached_StillStartsFromTheCallersBest()
    {
        var (before, answer) = Call(context =>
        {
            var before = context.Parts.Solve(Greedy with { Iterations = 200 });
            return (before, context.Parts.Solve(new SubSolve("random") { Detached = true }));
        });

        Assert.That(answer.Sequence, Is.EqualTo(before.Sequence));
    }

    [Test]
    public void Jobs_AreOrderedAlone_AndKeepTheirNumbers()
    {
        int[] jobs = [17, 3, 9, 12, 0, 6];
        var call = Greedy with { Jobs = jobs, StartFrom = [0, 3, 6, 9, 12, 17], Iterations = 300 };

        var (answer, best) = Call(context => (context.Parts.Solve(call), context.Best));

        Assert.That(answer.Sequence, Is.EquivalentTo(jobs));
        Assert.That(Reference.Cost(Shop, answer.Sequence), Is.EqualTo(Reference.Optimum(Shop.Subset(jobs))));
        Assert.That(best, Is.Null);
    }

    [Test]
    public void Options_HoldForTheCallAndItsParts_AndForNoLaterCall()
    {
        var counts = new List<int>();
        var script = new Scripted
        {
            Solve = context =>
            {
                var twoIterations = Greedy with { Iterations = 2 };
                context.Parts.Solve(twoIterations with { Options = Set("removed", 6) });
                context.Parts.Solve(new SubSolve(Scripted.InnerId) { Options = Set("iterated-greedy.removed", "7") });
                return context.Parts.Solve(twoIterations);
            },
            SolveInner = context => context.Parts.Solve(Greedy with { Iterations = 2 }),
            Destroy = context => counts.Add(context.Count),
        };

        var result = script.Run(Shop, new() { Options = { ["iterated-greedy.removed"] = "3" } });

        Assert.That(counts, Is.EqualTo(new[] { 6, 7, 3 }));
        Assert.That(result.Plugins.Single(use => use.Id == Greedy.Solver).Options["removed"], Is.EqualTo(3));
        Assert.That(result.Diagnostics, Is.Empty);
    }

    [Test]
    public void Options_ThatAlwaysOverrideTheUsers_AreListedAndWarnedOf()
    {
        var script = new Scripted
        {
            Solve = context => context.Parts.Solve(Greedy with { Options = Set("removed", 6) }),
        };

        var result = script.Run(Shop, new() { Options = { ["iterated-greedy.removed"] = "3" } });

        Assert.That(result.Plugins.Single(use => use.Id == Greedy.Solver).Options["removed"], Is.EqualTo(6));
        Assert.That(result.Diagnostics.Single().Message, Does.Contain("'iterated-greedy.removed' changed nothing"));
    }

    [Test]
    public void AFalseBound_OfACallWithOptions_FailsThatSolver()
    {
        var script = new Scripted
        {
            Solve = context => context.Parts.Solve(new SubSolve(Scripted.InnerId) { Options = Set("memory", 1) }),
            SolveInner = _ => new Solution(Listed) { LowerBound = 1_000_000 },
        };

        var failure = Assert.Throws<PluginException>(() => script.Run(Shop));

        Assert.That(failure.Diagnostic.Location.Plugin, Is.EqualTo(Scripted.InnerId));
    }

    [Test]
    public void ASolversOwnOption_IsNotTakenForASharedOneOfTheSameName()
    {
        long bytes = 0;
        var script = new Scripted
        {
            Solve = context => context.Parts.Solve(new SubSolve(Scripted.InnerId)),
            SolveInner = context =>
            {
                bytes = SearchOptions.MemoryBytes(context);
                return new Solution(Listed);
            },
        };

        script.Run(Shop);

        Assert.That(bytes, Is.EqualTo(1024 * 1024 * 1024));
    }

    [TestCaseSource(nameof(WrongCalls))]
    public void AWrongCall_IsBlamedOnTheCaller(SubSolve call, string message)
    {
        var script = new Scripted { Solve = context => context.Parts.Solve(call) };

        var failure = Assert.Throws<PluginException>(() => script.Run(Shop));

        Assert.That(failure.Diagnostic.Location.Plugin, Is.EqualTo(Scripted.Id));
        Assert.That(failure.Message, Does.Contain(message));
    }

    private static Dictionary<string, object> Set(string key, object value) => new() { [key] = value };

    private static TestCaseData Case(string name, SubSolve call, string message) =>
        new TestCaseData(call, message).SetArgDisplayNames(name);

    private static T Call<T>(Func<SolverContext, T> code) => Probe.Run(Shop, new SolveRequest(), code);
}

using System.Text.Json;

namespace FlowShop.Tests;

/// <summary>When a solver's returned order stands, and what the result says when it does not.</summary>
public class AnswerTests
{
    private const string AnswerReplaced = "FS3011";

    private static readonly Instance Shop = Instances.Taillard(11);
    private static readonly Schedule Listed = Schedule.InListedOrder(Shop);
    private static readonly Schedule Good = Engines.Shipped.Solve(Shop, new() { Solver = "neh" }).Schedule;

    [Test]
    public void AnAnswerWorseThanAReportedOrder_IsReplaced_AndTheResultSaysSo()
    {
        var result = Run(context =>
        {
            context.Report(Good.Sequence.AsSpan());
            return new Solution(Listed);
        });

        Assert.That(result.Schedule.Sequence, Is.EqualTo(Good.Sequence));
        Assert.That(result.Replaced.Sequence, Is.EqualTo(Listed.Sequence));
        var warning = result.Diagnostics.Single();
        Assert.That((warning.Id, warning.Severity), Is.EqualTo((AnswerReplaced, Severity.Warning)));
        Assert.That(warning.Message, Does.Contain($"{Listed.Makespan}").And.Contain("it had reported"));

        var replaced = JsonOf(result).GetProperty("replaced");
        Assert.That(replaced.GetProperty("value").GetDecimal(), Is.EqualTo(Listed.Makespan));
        Assert.That(replaced.GetProperty("sequence").Deserialize<string[]>(), Is.EqualTo(Listed.JobNames));
    }

    [Test]
    public void AnAnswerWorseThanACalledSolvers_IsReplaced_AndThatSolverIsNamed()
    {
        var result = Run(context =>
        {
            context.Parts.Solve(new SubSolve("neh"));
            return new Solution(Listed);
        });

        Assert.That(result.FoundBy, Is.EqualTo("neh"));
        Assert.That(result.Diagnostics.Single().Message, Does.Contain("'neh' had found"));
    }

    [Test]
    public void AFinalAnswer_StandsAgainstAllThatIsCheaper()
    {
        var request = new SolveRequest { StartFrom = Good.JobNames };

        var result = Run(FinalAfterSearching, request);

        Assert.That(result.Schedule.Sequence, Is.EqualTo(Listed.Sequence));
        Assert.That((result.FoundBy, result.Replaced), Is.EqualTo((Scripted.Id, (Schedule)null)));
        Assert.That(result.History[^1].Value, Is.EqualTo(Listed.Makespan));
        Assert.That(result.History.Select(step => step.Value), Is.Ordered.Descending);
        Assert.That(result.Diagnostics, Is.Empty);
        Assert.That(JsonOf(result).TryGetProperty("replaced", out _), Is.False);
    }

    [Test]
    public async Task AFinalAnswer_IsWhatAHandleShowsLast()
    {
        var script = new Scripted { Solve = FinalAfterSearching };
        var handle = script.BuildEngine().Start(Shop, script.Choosing(request: null));

        var last = await handle.Improvements().LastAsync();

        Assert.That(last.Schedule.Sequence, Is.EqualTo(Listed.Sequence));
        Assert.That(handle.Best.Schedule.Sequence, Is.EqualTo(Listed.Sequence));
    }

    [Test]
    public void AFinalAnswer_StaysFinalWhenItsCallerPassesItOn()
    {
        var script = new Scripted
        {
            Solve = context => context.Parts.Solve(new SubSolve(Scripted.InnerId)),
            SolveInner = FinalAfterSearching,
        };

        Assert.That(script.Run(Shop).Schedule.Sequence, Is.EqualTo(Listed.Sequence));
    }

    [Test]
    public void AFinalAnswer_CannotBeCalledOptimalIfACheaperOrderIsKnown()
    {
        Solution ClaimOptimal(SolverContext context)
        {
            context.Report(Good.Sequence.AsSpan());
            return new Solution(Listed) { IsFinal = true, LowerBound = Listed.Cost(Objective.Makespan) };
        }

        Assert.That(() => Run(ClaimOptimal), Throws.TypeOf<PluginException>().With.Message.Contains("lower bound"));
    }

    [Test]
    public void ASolverWithItsOwnRules_GivesOnlyItsOwnOrders([Values("returns", "is cancelled", "fails")] string ending)
    {
        Schedule start = null;
        Solution ReportAndEnd(SolverContext context)
        {
            start = context.Start;
            context.Parts.Solve(new SubSolve("neh"));
            context.Report(Listed.Sequence.AsSpan());
            if (ending == "is cancelled")
            {
                context.CancellationToken.WaitHandle.WaitOne();
                context.CancellationToken.ThrowIfCancellationRequested();
            }

            return ending == "fails" ? throw new FormatException() : new Solution(context.Best);
        }

        var script = new Scripted { Solve = ReportAndEnd, KeepsOwnRules = true };
        var request = new SolveRequest { StartFrom = Good.JobNames, TimeLimit = TimeSpan.FromSeconds(2) };

        var result =
            ending == "fails"
                ? Assert.Throws<PluginException>(() => script.Run(Shop, request)).BestSoFar
                : script.Run(Shop, request);

        Assert.That(start.Sequence, Is.EqualTo(Good.Sequence));
        Assert.That(result.Schedule.Sequence, Is.EqualTo(Listed.Sequence));
    }

    [Test]
    public void ASolverWithItsOwnRules_FailsIfItHasNoOrderInTime()
    {
        var script = new Scripted
        {
            KeepsOwnRules = true,
            Solve = context =>
            {
                context.CancellationToken.WaitHandle.WaitOne();
                throw new OperationCanceledException();
            },
        };
        var request = new SolveRequest { StartFrom = Good.JobNames, TimeLimit = TimeSpan.FromSeconds(0.05) };

        var failure = Assert.Throws<PluginException>(() => script.Run(Shop, request));

        Assert.That(failure.Message, Does.Contain("had reported no order"));
        Assert.That(failure.BestSoFar, Is.Null);
    }

    [Test]
    public void ACalledSolverWhoseAnswersAreReplaced_IsWarnedOfOnce()
    {
        var script = new Scripted
        {
            KeepsOwnRules = true,
            Solve = context =>
            {
                context.Parts.Solve(new SubSolve(Scripted.InnerId));
                return context.Parts.Solve(new SubSolve(Scripted.InnerId));
            },
            SolveInner = context =>
            {
                context.Parts.Solve(new SubSolve("iterated-greedy") { Iterations = 2 });
                return new Solution(Listed);
            },
        };

        Assert.That(script.Run(Shop).Diagnostics.Single().Message, Does.Contain("the solver that called it"));
    }

    [Test]
    public void AnAnswerWorseThanTheUsersStart_IsReplacedWithNoWarning()
    {
        var request = new SolveRequest { StartFrom = Good.JobNames, FrozenCount = 2 };

        var result = Run(context => new Solution(Schedule.InListedOrder(context.Instance)), request);

        Assert.That(result.Schedule.Sequence, Is.EqualTo(Good.Sequence));
        Assert.That(result.Replaced.Sequence, Has.Length.EqualTo(Shop.JobCount), "It has the frozen jobs too.");
        Assert.That(result.Diagnostics, Is.Empty);
    }

    [TestCase(false, new[] { 2, 1, 0 }, TestName = "ATie_GoesToTheSolver_AgainstAReportedOrder")]
    [TestCase(true, new[] { 0, 1, 2 }, TestName = "ATie_GoesToTheUsersStart")]
    public void ATie(bool hasStart, int[] expected)
    {
        var oneMachine = Shops.Build(
            times:
            [
                [1],
                [2],
                [3],
            ],
            weights: [1, 1, 1]
        );
        var script = new Scripted
        {
            Solve = context =>
            {
                context.Report([1, 0, 2]);
                return new Solution([2, 1, 0]);
            },
        };

        var result = script.Run(oneMachine, new() { StartFrom = hasStart ? oneMachine.JobNames : null });

        Assert.That(result.Schedule.Sequence, Is.EqualTo(expected));
        Assert.That(result.Replaced is not null, Is.EqualTo(hasStart));
    }

    [Test]
    public void TheTool_SaysThatAnAnswerWasReplaced()
    {
        var better = Engines.Shipped.Solve(Shop, new() { Solver = "iterated-greedy", Iterations = 100 });
        var start = string.Join(',', better.Schedule.JobNames);

        var outcome = new ToolProcess("solve", "taillard:11", "--solver", "neh", "--sequence", start).Run();

        Assert.That(outcome.Output, Does.Match(@"Replaced +the order that neh returned, of \d+"), outcome.Error);
    }

    private static Solution FinalAfterSearching(SolverContext context)
    {
        context.Parts.Solve(new SubSolve("iterated-greedy") { Iterations = 20 });
        return new Solution(Listed) { IsFinal = true };
    }

    private static SolveResult Run(Func<SolverContext, Solution> solve, SolveRequest request = null) =>
        new Scripted { Solve = solve }.Run(Shop, request);

    private static JsonElement JsonOf(SolveResult result)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream))
        {
            result.WriteTo(writer);
        }

        return JsonDocument.Parse(stream.ToArray()).RootElement;
    }
}

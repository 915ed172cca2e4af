namespace FlowShop.Tests;

/// <summary>The behaviour of the solver 'derandomized' that the paper leaves open.</summary>
public class DerandomizedOptionTests
{
    [Test]
    public void AnotherLength_HasItsOwnGuarantee()
    {
        var request = new SolveRequest { Solver = "derandomized", Options = { ["lis.t"] = "5" } };

        var result = Engines.Shipped.Solve(Instances.Tight(6), request);

        // With t = 5 and r = 6, the ratio t − 1 + (r − t + 1) · C(r, t)/t! is 4 + 2 · 6/120.
        Assert.That(result.Guarantee.Ratio, Is.EqualTo(4.1).Within(1e-12));
    }

    [Test]
    public void Ties_GoToTheJobThatAddsLeastIdleTime()
    {
        // On two machines the estimator gives every job the same score.
        var shop = Instance.FromTimes([
            [9, 1],
            [5, 9],
            [1, 5],
        ]);

        var result = Engines.Shipped.Solve(shop, new SolveRequest { Solver = "derandomized" });

        Assert.That(result.Schedule.Sequence, Is.EqualTo([2, 1, 0]));
    }

    [Test]
    public void AnEarlyStop_GivesAScheduleAndNoGuarantee()
    {
        var engine = Engines.Build(builder => builder.AddPlugin<WaitingDecomposer>());
        var request = new SolveRequest
        {
            Solver = "derandomized",
            Decomposer = "waiting",
            TimeLimit = TimeSpan.FromMilliseconds(20),
        };

        var result = engine.Solve(Instances.Taillard(1), request);

        // The solver says that it was cut short, unless a busy computer makes the host leave it behind first.
        var ids = result.Diagnostics.Select(diagnostic => diagnostic.Id);
        Assert.That(ids, Has.Some.EqualTo("FS4001").Or.Some.EqualTo("FS3005"));
        Assert.That(result.Guarantee, Is.Null);
    }

    [ExportDecomposer("waiting", "Waits to be cancelled.")]
    private sealed class WaitingDecomposer : IDecomposer
    {
        public Decomposition Decompose(DecomposerContext context)
        {
            context.CancellationToken.WaitHandle.WaitOne();
            throw new OperationCanceledException(context.CancellationToken);
        }
    }
}

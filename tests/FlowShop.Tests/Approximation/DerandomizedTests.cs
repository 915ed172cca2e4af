namespace FlowShop.Tests;

[TestFixture("konig", "lis", 3)]
[TestFixture("konig", "lis-moment", 2.49)]
[TestFixture("bottleneck", "lis", 3)]
[TestFixture("bottleneck", "lis-moment", 2.49)]
public class DerandomizedTests(string decomposer, string estimator, double factor)
{
    private SolveRequest Request =>
        new()
        {
            Solver = "derandomized",
            Decomposer = decomposer,
            Estimator = estimator,
        };

    [Test]
    public void Theorem31_HoldsOnRandomShops() => Shops.Any(25, 16).ForAll(30, AssertGuarantee);

    [TestCaseSource(typeof(Shops), nameof(Shops.Awkward))]
    public void Theorem31_HoldsOnAwkwardShops(Instance shop) => AssertGuarantee(shop);

    [Test]
    public void Theorem31_HoldsWhereRIsInTheHundredsAndTheListedOrderBreaksIt([Values("potts", "tight")] string family)
    {
        var shop = family == "potts" ? Instances.Potts(300) : Instances.Tight(300);
        Assert.That(Schedule.InListedOrder(shop).Makespan, Is.GreaterThan(2 * 3 * Math.Sqrt(300)));
        Assert.That(Engines.Shipped.Decompose(shop, Request).Decomposition.LargestMatching, Is.EqualTo(300));
        AssertGuarantee(shop);
    }

    private void AssertGuarantee(Instance shop)
    {
        var result = Engines.Shipped.Solve(shop, Request);
        var decomposition = Engines.Shipped.Decompose(shop, Request).Decomposition;
        var ratio = factor * Math.Sqrt(Math.Max(1, decomposition.LargestMatching));
        var lemma22 = decomposition.Terms.Sum(term =>
            term.Weight * Reference.LongestIncreasing(Reference.Machines(term, result.Schedule.Sequence))
        );
        Assert.That(Reference.Cost(shop, result.Schedule.Sequence), Is.LessThanOrEqualTo(lemma22));
        Assert.That(lemma22, Is.LessThanOrEqualTo(ratio * shop.TrivialBound));
        Assert.That(
            result.Guarantee is { Kind: GuaranteeKind.WorstCase, Ratio: var stated } && stated == ratio,
            $"It states {result.Guarantee}."
        );
        Assert.That(
            result.Plugins.Select(plugin => plugin.Id),
            Is.EqualTo(new[] { "derandomized", decomposer, estimator })
        );
    }
}

public class DerandomizedOptionTests
{
    [Test]
    public void AnotherLength_HasItsOwnGuarantee()
    {
        // 4 + 2 · C(6, 5)/5!
        var result = Engines.Shipped.Solve(
            Instances.Tight(6),
            new() { Solver = "derandomized", Options = { ["lis.t"] = "5" } }
        );
        Assert.That(result.Guarantee.Ratio, Is.EqualTo(4.1).Within(1e-12));
    }

    [Test]
    public void Ties_GoToTheJobThatAddsLeastIdleTime() =>
        Assert.That(
            Engines
                .Shipped.Solve(
                    Instance.FromTimes([
                        [9, 1],
                        [5, 9],
                        [1, 5],
                    ]),
                    new() { Solver = "derandomized" }
                )
                .Schedule.Sequence,
            Is.EqualTo(new[] { 2, 1, 0 })
        );

    [Test]
    public void AnEarlyStop_GivesAScheduleAndNoGuarantee()
    {
        var engine = Engines.Build(builder => builder.AddPlugin<WaitingDecomposer>());
        var result = engine.Solve(
            Instances.Taillard(1),
            new()
            {
                Solver = "derandomized",
                Decomposer = "waiting",
                TimeLimit = TimeSpan.FromMilliseconds(20),
            }
        );
        Assert.That(result.Guarantee, Is.Null);
        Assert.That(
            result.Diagnostics.Select(diagnostic => diagnostic.Id),
            Has.Some.EqualTo("FS4001").Or.Some.EqualTo("FS3005")
        );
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

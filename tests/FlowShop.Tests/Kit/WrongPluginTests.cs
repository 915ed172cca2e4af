using FlowShop.Testing;
using static FlowShop.Tests.WrongObjectives;
using static FlowShop.Tests.WrongPlugins;
using static FlowShop.Tests.WrongSearches;

namespace FlowShop.Tests;

/// <summary>Runs each check of the conformance fixtures against a plugin that is wrong in just that way.</summary>
public class WrongPluginTests
{
    /// <summary>A fixture with a wrong plugin, the test that must fail, and a part of its message.</summary>
    private static IEnumerable<TestCaseData> Cases =>
        [
            Case(new SolverFixture<TakesAShippedId>(), fixture => fixture.Declaration_IsAccepted(), "has that id"),
            Case(new SolverFixture<LosesAJob>(), fixture => fixture.Answers_AreValid(), "lacks job"),
            Case(new SolverFixture<NeedsTwoJobs>(), fixture => fixture.AwkwardShops_AreHandled(), "one job"),
            Case(new SolverFixture<ClaimsOptimal>(), fixture => fixture.Claims_Hold(), "but the optimum is"),
            Case(new SolverFixture<ClaimsThePapersGuarantee>(), fixture => fixture.Claims_Hold(), "guaranteed"),
            Case(new SolverFixture<Unseeded>(), fixture => fixture.SameSeed_GivesTheSameAnswer(), "different answers"),
            Case(
                new SolverFixture<SharesState>(),
                fixture => fixture.ConcurrentCalls_AgreeWithSerialOnes(),
                "beside other calls"
            ),
            Case(new SolverFixture<IgnoresCancellation>(), fixture => fixture.Cancellation_IsHeeded(), "still running"),
            Case(
                new ShortTimeLimitFixture<IgnoresCancellation>(),
                fixture => fixture.Answers_AreValid(),
                "had not ended"
            ),
            Case(new FixtureWithoutWrite<ReadsOneNumber>(), fixture => fixture.Answers_AreValid(), "Override Write"),
            Case(
                new SearchFixture<NeverSearches>(),
                fixture => Search(fixture).APoorStart_IsImproved(),
                "nothing better"
            ),
            Case(new SearchFixture<StartsAfresh>(), fixture => Search(fixture).AGoodStart_IsKept(), "Start from"),
            Case(
                new SearchFixture<ReturnsItsLatest>(),
                fixture => Search(fixture).APoorStart_IsImproved(),
                "not the latest"
            ),
            Case(new DestructionFixture<TakesNothingOut>(), fixture => fixture.Claims_Hold(), "never took out a job"),
            Case(
                new DestructionFixture<AlwaysTakesFour>(),
                fixture => fixture.AwkwardShops_AreHandled(),
                "The order is empty"
            ),
            Case(new LocalSearchFixture<SwapsBlindly>(), fixture => fixture.Answers_AreValid(), "made the order worse"),
            Case(new LocalSearchFixture<NeedsEveryJob>(), fixture => fixture.Answers_AreValid(), "is out of range"),
            Case(new AcceptanceFixture<PrefersWorse>(), fixture => fixture.Claims_Hold(), "refused each of"),
            Case(new ObjectiveFixture<RemembersTheLastEnd>(), fixture => fixture.Answers_AreValid(), "Keep no state"),
            Case(new ObjectiveFixture<FallsWithEachJob>(), fixture => fixture.Claims_Hold(), "declares NeverFalls"),
            Case(
                new ObjectiveFixture<ClaimsTheListedCost>(),
                fixture => fixture.Claims_Hold(),
                "claimed a lower bound"
            ),
            Case(new ObjectiveFixture<LooksAtItsPosition>(), fixture => fixture.Claims_Hold(), "the jobs before"),
            Case(new ObjectiveFixture<RisesAndThenFalls>(), fixture => fixture.Claims_Hold(), "later end"),
            Case(new ConstraintFixture<CountsItsCalls>(), fixture => fixture.Answers_AreValid(), "Keep no state"),
            Case(new ConstraintFixture<GivesItsSlack>(), fixture => fixture.Answers_AreValid(), "negative excess"),
            Case(new ConstraintFixture<BlamesAnUnknownJob>(), fixture => fixture.Answers_AreValid(), "unknown job"),
            Case(
                new SolverFixture<BoundsAGoalByItsOwnOrder>(),
                fixture => ((SolverConformance)fixture).Goals_AreHandledOrRefused(),
                "but the optimum is"
            ),
            Case(new DecomposerFixture<UnitWeights>(), fixture => fixture.Claims_Hold(), "terms for"),
            Case(new EstimatorFixture<ScoresAllAlike>(), fixture => fixture.Claims_Hold(), "its scores lead to"),
            Case(new GroupingFixture<OneGroup>(), fixture => fixture.Claims_Hold(), "states a stretch"),
            Case(new BackendFixture<AlwaysInfeasible>(), fixture => fixture.Claims_Hold(), "that is Unbounded"),
            Case(new BackendFixture<AlwaysInfeasible>(), fixture => fixture.Answers_AreValid(), "that has an optimum"),
            Case(new BoundFixture<ListedOrderAsBound>(), fixture => fixture.Claims_Hold(), "but the optimum is"),
            Case(
                new AnalyzerFixture<ReportsUndeclaredDescriptor>(),
                fixture => fixture.Answers_AreValid(),
                "not among its Descriptors"
            ),
            Case(new AnalyzerFixture<ReportsUnknownJob>(), fixture => fixture.Claims_Hold(), "which the shop lacks"),
            Case(new ReaderFixture<ReadsOneNumber>(), fixture => fixture.Claims_Hold(), "threw FormatException"),
            Case(
                new ReaderFixture<ReadsOneNumber>(),
                fixture => fixture.Answers_AreValid(),
                "other times than were written"
            ),
        ];

    [TestCaseSource(nameof(Cases))]
    public async Task Check_CatchesIt(PluginConformance fixture, Func<PluginConformance, Task> check, string expected)
    {
        var failure = await Assert.ThrowsAsync<AssertionException>(() => check(fixture));
        fixture.DisposeServices();

        Assert.That(failure.Message, Does.Contain(expected));
    }

    [Test]
    public Task Adapt_LetsASpecialistPass() => new TwoJobsOrMoreFixture<NeedsTwoJobs>().AwkwardShops_AreHandled();

    [Test]
    public void Optimum_EqualsTheReference([WithoutDueDates] Objective objective)
    {
        var expected = TestShops.Small.Select(shop => Reference.Optimum(shop, objective));

        var optima = TestShops.Small.Select(shop => TestShops.Optimum(shop, objective));

        Assert.That(optima, Is.EqualTo(expected));
    }

    private static TestCaseData Case(PluginConformance fixture, Func<PluginConformance, Task> check, string expected)
    {
        var pluginName = fixture.GetType().GenericTypeArguments[0].Name;
        return new TestCaseData(fixture, check, expected).SetArgDisplayNames(pluginName, expected);
    }

    private static MetaheuristicConformance Search(PluginConformance fixture) => (MetaheuristicConformance)fixture;

    // The fixtures below are generic so that NUnit does not find and run them itself.
    private sealed class SolverFixture<T>() : SolverConformance(typeof(T))
    {
        protected override TimeSpan Patience => TimeSpan.FromSeconds(0.5);
    }

    private sealed class ShortTimeLimitFixture<T>() : SolverConformance(typeof(T))
    {
        protected override TimeSpan TimeLimit => TimeSpan.FromSeconds(0.2);
    }

    private sealed class TwoJobsOrMoreFixture<T>() : SolverConformance(typeof(T))
    {
        protected override Instance Adapt(Instance shop) => shop.JobCount > 1 ? shop : null;
    }

    private sealed class FixtureWithoutWrite<T>() : ReaderConformance(typeof(T));

    private sealed class SearchFixture<T>() : MetaheuristicConformance(typeof(T));

    private sealed class DestructionFixture<T>() : DestructionConformance(typeof(T));

    private sealed class LocalSearchFixture<T>() : LocalSearchConformance(typeof(T));

    private sealed class AcceptanceFixture<T>() : AcceptanceConformance(typeof(T));

    private sealed class ObjectiveFixture<T>() : ObjectiveConformance(typeof(T));

    private sealed class ConstraintFixture<T>() : ConstraintConformance(typeof(T));

    private sealed class DecomposerFixture<T>() : DecomposerConformance(typeof(T));

    private sealed class EstimatorFixture<T>() : EstimatorConformance(typeof(T));

    private sealed class GroupingFixture<T>() : GroupingConformance(typeof(T));

    private sealed class BackendFixture<T>() : LpBackendConformance(typeof(T));

    private sealed class BoundFixture<T>() : BoundConformance(typeof(T));

    private sealed class AnalyzerFixture<T>() : AnalyzerConformance(typeof(T));

    private sealed class ReaderFixture<T>() : ReaderConformance(typeof(T))
    {
        protected override byte[] Write(Instance shop) => "12"u8.ToArray();
    }
}

using FlowShop.Testing;

namespace FlowShop.Tests;

/// <summary>Each check of the fixtures, against a plugin that is wrong in just that way. The fixtures are generic so that NUnit does not run them itself.</summary>
public class WrongPluginTests
{
    private static IEnumerable<TestCaseData> Cases =>
        [
            Case(new Solvers<TakesAnId>(), check => check.Declaration_IsAccepted(), "has that id"),
            Case(new Solvers<LosesAJob>(), check => check.Answers_AreValid(), "lacks job"),
            Case(new Solvers<NeedsTwoJobs>(), check => check.AwkwardShops_AreHandled(), "one job"),
            Case(new Solvers<ClaimsOptimal>(), check => check.Claims_Hold(), "but the optimum is"),
            Case(new Solvers<ClaimsThePapersGuarantee>(), check => check.Claims_Hold(), "guaranteed"),
            Case(new Solvers<Unseeded>(), check => check.SameSeed_GivesTheSameAnswer(), "different answers"),
            Case(
                new Solvers<SharesState>(),
                check => check.ConcurrentCalls_AgreeWithSerialOnes(),
                "beside other calls"
            ),
            Case(new Solvers<IgnoresCancellation>(), check => check.Cancellation_IsHeeded(), "still running"),
            Case(new Impatient<IgnoresCancellation>(), check => check.Answers_AreValid(), "had not ended"),
            Case(new WithoutFormat<Brittle>(), check => check.Answers_AreValid(), "Override Write"),
            Case(new Decomposers<UnitWeights>(), check => check.Claims_Hold(), "terms for"),
            Case(new Estimators<Indifferent>(), check => check.Claims_Hold(), "its scores lead to"),
            Case(new Groupings<OneGroup>(), check => check.Claims_Hold(), "states a stretch"),
            Case(new Backends<AlwaysInfeasible>(), check => check.Claims_Hold(), "that is Unbounded"),
            Case(new Backends<AlwaysInfeasible>(), check => check.Answers_AreValid(), "that has an optimum"),
            Case(new Bounds<ListedOrderAsBound>(), check => check.Claims_Hold(), "but the optimum is"),
            Case(new Analyzers<Undeclared>(), check => check.Answers_AreValid(), "not among its Descriptors"),
            Case(new Analyzers<Misplaced>(), check => check.Claims_Hold(), "which the shop lacks"),
            Case(new Readers<Brittle>(), check => check.Claims_Hold(), "threw FormatException"),
            Case(new Readers<Brittle>(), check => check.Answers_AreValid(), "other times than were written"),
        ];

    [TestCaseSource(nameof(Cases))]
    public async Task Check_CatchesIt(PluginConformance fixture, Func<PluginConformance, Task> check, string expected)
    {
        var failure = await Assert.ThrowsAsync<AssertionException>(() => check(fixture));
        fixture.DisposeServices();
        Assert.That(failure.Message, Does.Contain(expected));
    }

    [Test]
    public Task Adapt_LetsASpecialistPass() => new TwoJobsOrMore<NeedsTwoJobs>().AwkwardShops_AreHandled();

    [Test]
    public void Optimum_EqualsTheReference([WithoutDueDates] Objective objective) =>
        Assert.That(
            TestShops.Small.Select(shop => TestShops.Optimum(shop, objective)),
            Is.EqualTo(TestShops.Small.Select(shop => Reference.Optimum(shop, objective)))
        );

    private static TestCaseData Case(PluginConformance fixture, Func<PluginConformance, Task> check, string expected) =>
        new TestCaseData(fixture, check, expected).SetArgDisplayNames(
            fixture.GetType().GenericTypeArguments[0].Name,
            expected
        );

    private static int[] Listed(Instance shop) => [.. Enumerable.Range(0, shop.JobCount)];

    private sealed class Solvers<T>() : SolverConformance(typeof(T))
    {
        protected override TimeSpan Patience => TimeSpan.FromSeconds(0.5);
    }

    private sealed class Impatient<T>() : SolverConformance(typeof(T))
    {
        protected override TimeSpan TimeLimit => TimeSpan.FromSeconds(0.2);
    }

    private sealed class TwoJobsOrMore<T>() : SolverConformance(typeof(T))
    {
        protected override Instance Adapt(Instance shop) => shop.JobCount > 1 ? shop : null;
    }

    private sealed class WithoutFormat<T>() : ReaderConformance(typeof(T));

    private sealed class Decomposers<T>() : DecomposerConformance(typeof(T));

    private sealed class Estimators<T>() : EstimatorConformance(typeof(T));

    private sealed class Groupings<T>() : GroupingConformance(typeof(T));

    private sealed class Backends<T>() : LpBackendConformance(typeof(T));

    private sealed class Bounds<T>() : BoundConformance(typeof(T));

    private sealed class Analyzers<T>() : AnalyzerConformance(typeof(T));

    private sealed class Readers<T>() : ReaderConformance(typeof(T))
    {
        protected override byte[] Write(Instance shop) => "12"u8.ToArray();
    }

    private abstract class Solver(Func<SolverContext, Solution> solve) : ISolver
    {
        public Solution Solve(SolverContext context) => solve(context);
    }

    [ExportSolver("neh", "")]
    private sealed class TakesAnId() : Solver(context => new(Listed(context.Instance)));

    [ExportSolver("wrong", "")]
    private sealed class LosesAJob() : Solver(context => new(Listed(context.Instance).AsSpan(1)));

    [ExportSolver("wrong", "")]
    private sealed class NeedsTwoJobs() : Solver(context => new([1, 0, .. Listed(context.Instance)[2..]]));

    [ExportSolver("wrong", "")]
    private sealed class ClaimsOptimal()
        : Solver(context => new(Listed(context.Instance)) { LowerBound = context.Evaluate(Listed(context.Instance)) });

    [ExportSolver("wrong", "")]
    private sealed class ClaimsThePapersGuarantee()
        : Solver(context =>
            new(Listed(context.Instance)) { Guarantee = new(3 * Math.Sqrt(context.Instance.JobCount), "hope") }
        );

    [ExportSolver("wrong", "")]
    private sealed class Unseeded() : Solver(context => new([.. Listed(context.Instance).Shuffle()]));

    [ExportSolver("wrong", "")]
    private sealed class IgnoresCancellation()
        : Solver(context =>
            Task.Delay(5000).ContinueWith(_ => new Solution(Listed(context.Instance)), TaskScheduler.Default).Result
        );

    [ExportSolver("wrong", "")]
    private sealed class SharesState : ISolver
    {
        private static volatile int[] _order;

        public Solution Solve(SolverContext context)
        {
            _order = [.. Listed(context.Instance).OrderBy(job => context.Instance.JobLengths[job])];
            Thread.Sleep(200);
            return new(_order);
        }
    }

    [ExportDecomposer("wrong", "")]
    private sealed class UnitWeights : IDecomposer
    {
        public Decomposition Decompose(DecomposerContext context) =>
            new(
                Engines
                    .Shipped.Decompose(context.Instance)
                    .Decomposition.Terms.SelectMany(term =>
                        Enumerable.Repeat(new Term(1, term.Pairs.AsSpan()), (int)term.Weight)
                    )
            );
    }

    [ExportEstimator("wrong", "")]
    private sealed class Indifferent : Estimate, IEstimator
    {
        public override Guarantee Guarantee => new(10, "hope");

        public Estimate Start(EstimatorContext context) => this;

        public override double Score(int job) => 0;

        public override void Place(int job) { }
    }

    [ExportGrouping("wrong", "")]
    private sealed class OneGroup : IGrouping
    {
        public JobGroups Group(GroupingContext context) => new([Listed(context.Instance)]) { Stretch = 8 };
    }

    [ExportLpBackend("wrong", "")]
    private sealed class AlwaysInfeasible : LinearProgram, ILpBackend
    {
        public LinearProgram Create(LpBackendContext context) => this;

        public override void AddRow(LpRow row) { }

        public override LpResult Solve(TimeSpan? timeLimit) => new(LpStatus.Infeasible);
    }

    [ExportBound("wrong", "")]
    private sealed class ListedOrderAsBound : IBound
    {
        public Bound Compute(BoundContext context) =>
            new(Schedule.InListedOrder(context.Instance).Cost(context.Objective));
    }

    [ExportAnalyzer("wrong", "")]
    private sealed class Undeclared : IAnalyzer
    {
        public void Initialize(AnalyzerRegistration registration) =>
            registration.OnResult(context => context.ReportDiagnostic(new("X1", "", "", Severity.Info), ""));
    }

    [ExportAnalyzer("wrong", "")]
    private sealed class Misplaced : IAnalyzer
    {
        public IReadOnlyList<DiagnosticDescriptor> Descriptors { get; } = [new("X1", "", "", Severity.Info)];

        public void Initialize(AnalyzerRegistration registration) =>
            registration.OnInstance(context => context.ReportDiagnostic(Descriptors[0], "", new() { Job = "0" }));
    }

    [ExportReader("wrong", "")]
    private sealed class Brittle : IReader
    {
        public Recognition Recognize(ReaderContext context) => Recognition.Certain;

        public Instance Read(ReaderContext context) =>
            Instance.FromTimes([
                [int.Parse(context.Content.Span, provider: null)],
            ]);
    }
}

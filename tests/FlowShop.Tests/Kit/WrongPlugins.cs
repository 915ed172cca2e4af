namespace FlowShop.Tests;

/// <summary>Plugins that each have one flaw, which a conformance fixture must find.</summary>
internal static class WrongPlugins
{
    private static int[] ListedOrder(Instance shop) => [.. Enumerable.Range(0, shop.JobCount)];

    [ExportSolver("neh", "")]
    internal sealed class TakesAShippedId : ISolver
    {
        public Solution Solve(SolverContext context) => new(ListedOrder(context.Instance));
    }

    [ExportSolver("wrong", "")]
    internal sealed class LosesAJob : ISolver
    {
        public Solution Solve(SolverContext context) => new(ListedOrder(context.Instance).AsSpan(1));
    }

    [ExportSolver("wrong", "")]
    internal sealed class NeedsTwoJobs : ISolver
    {
        public Solution Solve(SolverContext context) => new([1, 0, .. ListedOrder(context.Instance)[2..]]);
    }

    [ExportSolver("wrong", "")]
    internal sealed class ClaimsOptimal : ISolver
    {
        public Solution Solve(SolverContext context)
        {
            var order = ListedOrder(context.Instance);
            return new Solution(order) { LowerBound = context.Evaluate(order) };
        }
    }

    [ExportSolver("wrong", "")]
    internal sealed class ClaimsThePapersGuarantee : ISolver
    {
        public Solution Solve(SolverContext context)
        {
            var ratio = 3 * Math.Sqrt(context.Instance.JobCount);
            return new Solution(ListedOrder(context.Instance)) { Guarantee = new(ratio, "hope") };
        }
    }

    [ExportSolver("wrong", "")]
    internal sealed class Unseeded : ISolver
    {
        public Solution Solve(SolverContext context) => new([.. ListedOrder(context.Instance).Shuffle()]);
    }

    [ExportSolver("wrong", "")]
    internal sealed class IgnoresCancellation : ISolver
    {
        public Solution Solve(SolverContext context)
        {
            Thread.Sleep(TimeSpan.FromSeconds(5));
            return new Solution(ListedOrder(context.Instance));
        }
    }

    [ExportSolver("wrong", "")]
    internal sealed class SharesState : ISolver
    {
        private static volatile int[] _order;

        public Solution Solve(SolverContext context)
        {
            var shop = context.Instance;
            _order = [.. ListedOrder(shop).OrderBy(job => shop.JobLengths[job])];

            // This gives another call the time to overwrite the order.
            Thread.Sleep(200);
            return new Solution(_order);
        }
    }

    /// <summary>Its terms are valid, but there are far too many.</summary>
    [ExportDecomposer("wrong", "")]
    internal sealed class UnitWeights : IDecomposer
    {
        public Decomposition Decompose(DecomposerContext context)
        {
            var terms = Engines.Shipped.Decompose(context.Instance).Decomposition.Terms;
            return new Decomposition(terms.SelectMany(SplitIntoUnits));
        }

        private static IEnumerable<Term> SplitIntoUnits(Term term) =>
            Enumerable.Repeat(new Term(weight: 1, term.Pairs.AsSpan()), (int)term.Weight);
    }

    [ExportEstimator("wrong", "")]
    internal sealed class ScoresAllAlike : Estimate, IEstimator
    {
        public override Guarantee Guarantee => new(10, "hope");

        public Estimate Start(EstimatorContext context) => this;

        public override double Score(int job) => 0;

        public override void Place(int job) { }
    }

    /// <summary>It states the paper's stretch, which a single group does not have.</summary>
    [ExportGrouping("wrong", "")]
    internal sealed class OneGroup : IGrouping
    {
        public JobGroups Group(GroupingContext context) => new([ListedOrder(context.Instance)]) { Stretch = 8 };
    }

    [ExportLpBackend("wrong", "")]
    internal sealed class AlwaysInfeasible : LinearProgram, ILpBackend
    {
        public LinearProgram Create(LpBackendContext context) => this;

        public override void AddRow(LpRow row) { }

        public override LpResult Solve(TimeSpan? timeLimit) => new(LpStatus.Infeasible);
    }

    [ExportBound("wrong", "")]
    internal sealed class ListedOrderAsBound : IBound
    {
        public Bound Compute(BoundContext context) =>
            new(Schedule.InListedOrder(context.Instance).Cost(context.Objective));
    }

    [ExportAnalyzer("wrong", "")]
    internal sealed class ReportsUndeclaredDescriptor : IAnalyzer
    {
        public void Initialize(AnalyzerRegistration registration)
        {
            var undeclared = new DiagnosticDescriptor("X1", "", "", Severity.Info);
            registration.OnResult(context => context.ReportDiagnostic(undeclared, ""));
        }
    }

    [ExportAnalyzer("wrong", "")]
    internal sealed class ReportsUnknownJob : IAnalyzer
    {
        public IReadOnlyList<DiagnosticDescriptor> Descriptors { get; } = [new("X1", "", "", Severity.Info)];

        public void Initialize(AnalyzerRegistration registration)
        {
            // Jobs that were given no names are named from 1.
            var location = new Location { Job = "0" };
            registration.OnInstance(context => context.ReportDiagnostic(Descriptors[0], "", location));
        }
    }

    /// <summary>It takes the whole input for one time, and lets the parser's exception escape.</summary>
    [ExportReader("wrong", "")]
    internal sealed class ReadsOneNumber : IReader
    {
        public Recognition Recognize(ReaderContext context) => Recognition.Certain;

        public Instance Read(ReaderContext context)
        {
            decimal[] times = [int.Parse(context.Content.Span, provider: null)];
            return Instance.FromTimes([times]);
        }
    }
}

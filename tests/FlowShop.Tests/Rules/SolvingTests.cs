using FlowShop.Testing;

namespace FlowShop.Tests;

/// <summary>Solving under shop rules, and keeping each plugin away from the rules that it has not declared.</summary>
public class SolvingTests
{
    private const ShopRules AllSixRules =
        ShopRules.Releases
        | ShopRules.Setups
        | ShopRules.Blocking
        | ShopRules.NoWait
        | ShopRules.SkipZeros
        | ShopRules.FrozenJobs;

    /// <summary>The optimal makespan of Taillard's first instance, with no rules.</summary>
    private const int PlainOptimum = 1278;

    private static readonly Instance PlainShop = Instances.Taillard(1);
    private static readonly Instance ShopWithARule = PlainShop.WithRules(ShopRules.SkipZeros);
    private static readonly SolveRequest CallerRequest = new() { Solver = "caller" };

    private static IEnumerable<ShopRules> Combinations => Line.EveryCombination;

    private static IEnumerable<ShopRules> CombinationsOfCpSat
    {
        get
        {
            var declared = Engines.Shipped.Plugins.Single(plugin => plugin.Id == "cp-sat").Rules;
            return Combinations.Where(rules => declared.HasFlag(rules));
        }
    }

    [Test]
    public void Auto_ProvesTheBruteForceOptimum([ValueSource(nameof(Combinations))] ShopRules rules)
    {
        var lines = Line.Any(rules, mostJobs: 5, mostMachines: 4);
        lines.ForAll(count: 8, line =>
        {
            foreach (var objective in Enum.GetValues<Objective>())
            {
                var result = Solve(line, "auto", objective);

                line.Check(result.Schedule);
                AssertProvesOptimum(result, line.Optimum(objective), objective);

                // The paper's guarantees hold only with no rules, and it has none for tardiness.
                var isCoveredByPaper = line.Shop.Rules == ShopRules.None && objective != Objective.WeightedTardiness;
                Assert.That(result.Guarantee is not null, Is.EqualTo(isCoveredByPaper));
            }
        });
    }

    [Test]
    public void Auto_ProvesLargerShops_AndNoBoundPassesTheOptimum([ValueSource(nameof(Combinations))] ShopRules rules)
    {
        var lines = Line.Any(rules, mostJobs: 9, mostMachines: 3, leastJobs: 9);
        lines.ForAll(count: 1, line =>
        {
            foreach (var objective in Enum.GetValues<Objective>())
            {
                var result = Solve(line, "auto", objective, iterations: 5000);

                AssertProvesOptimum(result, TestShops.Optimum(line.Shop, objective), objective);

                // The host reports a bound above a known schedule as an error.
                Assert.That(result.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error), Is.Empty);
            }
        });
    }

    [Test]
    public void CpSat_AgreesWithBruteForce([ValueSource(nameof(CombinationsOfCpSat))] ShopRules rules)
    {
        var lines = Line.Any(rules, mostJobs: 5, mostMachines: 3);
        lines.ForAll(count: 4, line =>
        {
            foreach (var objective in Enum.GetValues<Objective>())
            {
                var result = Solve(line, "cp-sat", objective);

                AssertProvesOptimum(result, line.Optimum(objective), objective);
            }
        });
    }

    [Test]
    public void Searches_GiveValidSchedules_AndRepeatThemselves(
        [Values("auto", "iterated-greedy")] string solver,
        [Values(ShopRules.Blocking | ShopRules.Setups, ShopRules.NoWait, AllSixRules)] ShopRules rules
    )
    {
        var lines = Line.Any(rules, mostJobs: 40, mostMachines: 5, leastJobs: 20);
        lines.ForAll(count: 2, line =>
        {
            var result = Solve(line, solver, Objective.Makespan, iterations: 40);
            var repeated = Solve(line, solver, Objective.Makespan, iterations: 40);
            var neh = Solve(line, "neh", Objective.Makespan);

            line.Check(result.Schedule);
            Assert.That(repeated.Schedule.Sequence, Is.EqualTo(result.Schedule.Sequence));
            Assert.That(result.Value, Is.AtMost(neh.Value));
        });
    }

    // These are the best-known makespans of Taillard's first instance. With no waiting, the assignment bound comes
    // close, and no bound of the plain shop can, since its optimum is 1278.
    [TestCase(ShopRules.Blocking, 1374, 1232, "annealing")]
    [TestCase(ShopRules.NoWait, 1486, 1400, "iterated-greedy")]
    public void Auto_ReachesAPublishedValue(ShopRules rule, int bestKnown, int leastBound, string foundBy)
    {
        var request = new SolveRequest { Iterations = 3000, Threads = 2 };

        var result = Engines.Shipped.Solve(PlainShop.WithRules(rule), request);

        Assert.That(result.Value, Is.EqualTo(bestKnown));
        Assert.That(result.FoundBy, Is.EqualTo(foundBy));
        Assert.That(result.LowerBound, Is.InRange(leastBound, bestKnown));
    }

    [TestCase(
        "derandomized",
        ShopRules.Blocking,
        "The solver 'derandomized' does not handle the rule blocking. "
            + "Use one that does: annealing, auto, cp-sat, iterated-greedy, neh.",
        TestName = "{m}(derandomized with blocking)"
    )]
    [TestCase(
        "cp-sat",
        ShopRules.Setups | ShopRules.SkipZeros | ShopRules.NoWait,
        "does not handle the rules setups and skip-zeros. Use one that does: auto, iterated-greedy, neh.",
        TestName = "{m}(cp-sat lacks two of three rules)"
    )]
    [TestCase("beam", ShopRules.Releases, "the rule releases", TestName = "{m}(beam with releases)")]
    public void ASolver_IsNotGivenARuleThatItDidNotDeclare(string solver, ShopRules rules, string expectedMessage)
    {
        var shop = TestShops.Under(rules, PlainShop);

        Assert.That(
            () => Engines.Shipped.Start(shop, new SolveRequest { Solver = solver }),
            Throws.TypeOf<InputException>().With.Message.Contains(expectedMessage)
        );
    }

    [Test]
    public void ACalledSolver_IsNotGivenARuleThatItDidNotDeclare()
    {
        using var engine = EngineWithPlainPlugins();

        Assert.That(
            () => engine.Solve(PlainShop.WithRules(ShopRules.Blocking), CallerRequest),
            Throws.TypeOf<PluginException>().With.Message.Contains("'beam' for makespan under the rule blocking")
        );
    }

    [Test]
    public void ABound_IsNotGivenARuleThatItDidNotDeclare()
    {
        const int TrivialBound = 1121;
        using var engine = EngineWithPlainPlugins();

        var withoutRule = engine.Solve(PlainShop, CallerRequest);
        var withRule = engine.Solve(ShopWithARule, CallerRequest);

        Assert.That(withoutRule.LowerBound, Is.EqualTo(PlainOptimum));
        Assert.That(withRule.LowerBound, Is.EqualTo(TrivialBound));
    }

    [Test]
    public void AnAnalyzer_IsNotGivenARuleThatItDidNotDeclare()
    {
        using var engine = EngineWithPlainPlugins();

        var withoutRule = engine.Analyze(PlainShop);
        var withRule = engine.Analyze(ShopWithARule);

        Assert.That(withoutRule.Select(diagnostic => diagnostic.Id), Has.Member(PlainAnalyzer.Called.Id));
        Assert.That(withRule.Select(diagnostic => diagnostic.Id), Has.No.Member(PlainAnalyzer.Called.Id));

        var notice = withRule.Single(diagnostic => diagnostic.Id == "FS3010");
        Assert.That(notice.Message, Does.Contain("'plain'").And.Contain("skip-zeros"));
    }

    [Test]
    public void AnExporter_IsNotGivenARuleThatItDidNotDeclare()
    {
        const string ExpectedMessage = "exporter 'plain' does not handle the rule skip-zeros";
        using var engine = EngineWithPlainPlugins();
        var result = engine.Solve(ShopWithARule, CallerRequest);

        Assert.That(
            () => engine.Export(result, Stream.Null, ".plain"),
            Throws.TypeOf<InputException>().With.Message.Contains(ExpectedMessage)
        );
    }

    [Test]
    public void Tardiness_IsRefusedWithoutDueDates()
    {
        var request = new SolveRequest { Objective = Objective.WeightedTardiness };

        Assert.That(
            () => Engines.Shipped.Start(PlainShop, request),
            Throws.TypeOf<InputException>().With.Message.Contains("weighted-tardiness needs due dates")
        );
    }

    [Test]
    public void Analyzers_FlagHopelessJobsAndIgnoredDueDates_AndClaimNoRuleThatFails()
    {
        var shop = Engines.Shipped.ReadText("job,X,Y,release,due\nA,4,5,2,11\nB,4,5,3,11\nC,1,2,0,");

        var forTardiness = Findings(shop, Objective.WeightedTardiness);
        var forMakespan = Findings(shop, Objective.Makespan);
        var withoutReleases = Findings(shop.WithoutRules(ShopRules.Releases), Objective.Makespan);

        // B is released too late to meet its due date (FS2006), and the makespan ignores due dates (FS2007).
        Assert.That(forTardiness, Is.EquivalentTo(["FS2001 ", "FS2006 B"]));
        Assert.That(forMakespan, Is.EquivalentTo(["FS2001 ", "FS2006 B", "FS2007 "]));

        // Only without the releases is B the same as A (FS2003), and does a simple method give the optimum (FS2005).
        Assert.That(withoutReleases, Is.EquivalentTo(["FS2001 ", "FS2005 ", "FS2007 ", "FS2003 B"]));
    }

    /// <summary>What the analyzers report, each as its id and the job that it names, if any.</summary>
    private static List<string> Findings(Instance shop, Objective objective)
    {
        var diagnostics = Engines.Shipped.Analyze(shop, new SolveRequest { Objective = objective });
        var findings = diagnostics.Where(diagnostic => diagnostic.IsFromAnalyzer);
        return [.. findings.Select(finding => $"{finding.Id} {finding.Location.Job}")];
    }

    private static void AssertProvesOptimum(SolveResult result, long optimum, Objective objective)
    {
        Assert.That(result.Value, Is.EqualTo(optimum), $"{objective}");
        Assert.That(result.IsOptimal, Is.True, $"{objective}");
    }

    private static SolveResult Solve(Line line, string solver, Objective objective, int iterations = 100)
    {
        var frozenNames = line.Frozen.Select(job => line.WholeShop.JobNames[job]).ToList();
        var request = new SolveRequest
        {
            Solver = solver,
            Objective = objective,
            Iterations = iterations,
            Threads = solver == "cp-sat" ? 1 : 2,
            Analyze = false,
            StartFrom = frozenNames.Count > 0 ? frozenNames : null,
            FrozenCount = frozenNames.Count,
        };
        return Engines.Shipped.Solve(line.WholeShop, request);
    }

    /// <summary>An engine with the caller, and with a bound, an analyzer and an exporter for no rule.</summary>
    private static FlowShopEngine EngineWithPlainPlugins() =>
        Engines.Build(builder =>
            builder.AddPlugin<PlainBound>().AddPlugin<PlainAnalyzer>().AddPlugin<PlainExporter>().AddPlugin<Caller>()
        );

    [ExportSolver(
        "caller",
        "Calls the bounds, and under blocking a solver that does not handle it.",
        Rules = ShopRules.All,
        Uses = [PluginRole.Bound, PluginRole.Solver]
    )]
    internal sealed class Caller : ISolver
    {
        public Solution Solve(SolverContext context)
        {
            context.Parts.ComputeLowerBound();

            var solver = context.Instance.Rules == ShopRules.Blocking ? "beam" : "neh";
            return context.Parts.Solve(new SubSolve(solver));
        }
    }

    [ExportBound("plain", "The optimum of ta001.")]
    internal sealed class PlainBound : IBound
    {
        public Bound Compute(BoundContext context) => new(PlainOptimum);
    }

    [ExportAnalyzer("plain", "Reports that it was called.")]
    internal sealed class PlainAnalyzer : IAnalyzer
    {
        public static readonly DiagnosticDescriptor Called = new("XY0001", "Called", "Test", Severity.Info);

        public IReadOnlyList<DiagnosticDescriptor> Descriptors => [Called];

        public void Initialize(AnalyzerRegistration registration) =>
            registration.OnInstance(context => context.ReportDiagnostic(Called, "Called."));
    }

    [ExportExporter("plain", "Writes a byte.", ".plain")]
    internal sealed class PlainExporter : IExporter
    {
        public void Export(ExporterContext context) => context.Output.WriteByte(1);
    }
}

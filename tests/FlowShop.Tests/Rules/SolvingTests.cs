using FlowShop.Testing;

namespace FlowShop.Tests;

public class SolvingTests
{
    private static IEnumerable<ShopRules> Combinations => Line.EveryCombination;

    private static IEnumerable<ShopRules> OfCpSat =>
        Combinations.Where(rules =>
            (rules & ~Engines.Shipped.Plugins.Single(plugin => plugin.Id == "cp-sat").Rules) == 0
        );

    [Test]
    public void Auto_ProvesTheBruteForceOptimum([ValueSource(nameof(Combinations))] ShopRules rules) =>
        Line.Any(rules, 5, 4)
            .ForAll(8, line =>
            {
                foreach (var objective in Enum.GetValues<Objective>())
                {
                    var result = Solve(line, "auto", objective);
                    line.Check(result.Schedule);
                    Assert.That(
                        (result.Value, result.IsOptimal),
                        Is.EqualTo(((decimal)line.Optimum(objective), true)),
                        $"{objective}"
                    );
                    Assert.That(
                        result.Guarantee is null,
                        Is.EqualTo(line.Shop.Rules != ShopRules.None || objective == Objective.WeightedTardiness)
                    );
                }
            });

    [Test]
    public void Auto_ProvesLargerShops_AndNoBoundPassesTheOptimum(
        [ValueSource(nameof(Combinations))] ShopRules rules
    ) =>
        Line.Any(rules, 9, 3, leastJobs: 9)
            .ForAll(1, line =>
            {
                foreach (var objective in Enum.GetValues<Objective>())
                {
                    var result = Solve(line, "auto", objective, 5000);
                    Assert.That(
                        (result.Value, result.IsOptimal),
                        Is.EqualTo(((decimal)TestShops.Optimum(line.Shop, objective), true)),
                        $"{objective}"
                    );
                    Assert.That(result.Diagnostics.Where(found => found.Severity == Severity.Error), Is.Empty);
                }
            });

    [Test]
    public void CpSat_AgreesWithBruteForce([ValueSource(nameof(OfCpSat))] ShopRules rules) =>
        Line.Any(rules, 5, 3)
            .ForAll(4, line =>
            {
                foreach (var objective in Enum.GetValues<Objective>())
                {
                    var result = Solve(line, "cp-sat", objective);
                    Assert.That(
                        (result.Value, result.IsOptimal),
                        Is.EqualTo(((decimal)line.Optimum(objective), true)),
                        $"{objective}"
                    );
                }
            });

    [Test]
    public void Searches_GiveValidPlans_AndRepeatThemselves(
        [Values("auto", "iterated-greedy")] string solver,
        [Values(ShopRules.Blocking | ShopRules.Setups, ShopRules.NoWait, (ShopRules)63)] ShopRules rules
    ) =>
        Line.Any(rules, 40, 5, leastJobs: 20)
            .ForAll(2, line =>
            {
                var result = Solve(line, solver, Objective.Makespan, 40);
                line.Check(result.Schedule);
                Assert.That(
                    Solve(line, solver, Objective.Makespan, 40).Schedule.Sequence,
                    Is.EqualTo(result.Schedule.Sequence)
                );
                Assert.That(result.Value, Is.AtMost(Solve(line, "neh", Objective.Makespan).Value));
            });

    // The best-known values of ta001 are 1374 with blocking and 1486 with no waiting, where the assignment bound is close and the plain shop's 1278 is not.
    [TestCase(ShopRules.Blocking, 1374, 1232, "annealing")]
    [TestCase(ShopRules.NoWait, 1486, 1400, "iterated-greedy")]
    public void Auto_ReachesAPublishedValue(ShopRules rule, int value, int leastBound, string by)
    {
        var result = Engines.Shipped.Solve(
            Instances.Taillard(1).WithRules(rule),
            new() { Iterations = 3000, Threads = 2 }
        );
        Assert.That((result.Value, result.FoundBy), Is.EqualTo(((decimal)value, by)));
        Assert.That(result.LowerBound, Is.InRange(leastBound, value));
    }

    [TestCase(
        "derandomized",
        ShopRules.Blocking,
        "The solver 'derandomized' does not handle the rule blocking. Use one that does: annealing, auto, cp-sat, iterated-greedy, neh."
    )]
    [TestCase(
        "cp-sat",
        ShopRules.Setups | ShopRules.SkipZeros | ShopRules.NoWait,
        "does not handle the rules setups and skip-zeros. Use one that does: auto, iterated-greedy, neh."
    )]
    [TestCase("beam", ShopRules.Releases, "the rule releases")]
    public void ASolver_IsNotGivenARuleThatItDidNotDeclare(string solver, ShopRules rules, string message) =>
        Assert.That(
            () => Engines.Shipped.Start(TestShops.Under(rules, Instances.Taillard(1)), new() { Solver = solver }),
            Throws.TypeOf<InputException>().With.Message.Contains(message)
        );

    [Test]
    public void NorIsAnyOtherPlugin()
    {
        using var engine = Engines.Build(builder =>
            builder.AddPlugin<PlainBound>().AddPlugin<PlainAnalyzer>().AddPlugin<PlainExporter>().AddPlugin<Caller>()
        );
        var (plain, request) = (Instances.Taillard(1), new SolveRequest { Solver = "caller" });
        var (before, after) = (
            engine.Solve(plain, request),
            engine.Solve(plain.WithRules(ShopRules.SkipZeros), request)
        );
        Assert.That((before.LowerBound, after.LowerBound), Is.EqualTo((1278m, 1121m)));
        Assert.That(
            (
                engine.Analyze(plain).Any(found => found.Id == "XY0001"),
                engine.Analyze(after.Schedule.Instance).Any(found => found.Id == "XY0001")
            ),
            Is.EqualTo((true, false))
        );
        Assert.That(
            engine.Analyze(after.Schedule.Instance).Single(found => found.Id == "FS3010").Message,
            Does.Contain("'plain'").And.Contain("skip-zeros")
        );
        Assert.That(
            () => engine.Export(after, Stream.Null, ".plain"),
            Throws
                .TypeOf<InputException>()
                .With.Message.Contains("exporter 'plain' does not handle the rule skip-zeros")
        );
        Assert.That(
            () => engine.Solve(plain.WithRules(ShopRules.Blocking), request),
            Throws.TypeOf<PluginException>().With.Message.Contains("'beam' for makespan under the rule blocking")
        );
    }

    [Test]
    public void Tardiness_IsRefusedWithoutDueDates() =>
        Assert.That(
            () => Engines.Shipped.Start(Instances.Taillard(1), new() { Objective = Objective.WeightedTardiness }),
            Throws.TypeOf<InputException>().With.Message.Contains("weighted-tardiness needs due dates")
        );

    [Test]
    public void Analyzers_FlagHopelessJobsAndIgnoredDueDates_AndClaimNoRuleThatFails()
    {
        var shop = Engines.Shipped.ReadText("job,X,Y,release,due\nA,4,5,2,11\nB,4,5,3,11\nC,1,2,0,");
        string[] Found(Instance instance, Objective objective) =>
            [
                .. Engines
                    .Shipped.Analyze(instance, new() { Objective = objective })
                    .Where(found => found.IsFromAnalyzer)
                    .Select(found => $"{found.Id} {found.Location.Job}"),
            ];
        Assert.That(Found(shop, Objective.WeightedTardiness), Is.EquivalentTo(["FS2001 ", "FS2006 B"]));
        Assert.That(Found(shop, Objective.Makespan), Is.EquivalentTo(["FS2001 ", "FS2006 B", "FS2007 "]));
        Assert.That(
            Found(shop.WithoutRules(ShopRules.Releases), Objective.Makespan),
            Is.EquivalentTo(["FS2001 ", "FS2005 ", "FS2007 ", "FS2003 B"])
        );
    }

    private static SolveResult Solve(Line line, string solver, Objective objective, int iterations = 100) =>
        Engines.Shipped.Solve(
            line.Whole,
            new()
            {
                Solver = solver,
                Objective = objective,
                Iterations = iterations,
                Threads = solver == "cp-sat" ? 1 : 2,
                Analyze = false,
                StartFrom = line.Frozen.Length == 0 ? null : [.. line.Frozen.Select(job => line.Whole.JobNames[job])],
                FrozenCount = line.Frozen.Length,
            }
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
            return context.Parts.Solve(new(context.Instance.Rules == ShopRules.Blocking ? "beam" : "neh"));
        }
    }

    [ExportBound("plain", "The optimum of ta001.")]
    internal sealed class PlainBound : IBound
    {
        public Bound Compute(BoundContext context) => new(1278);
    }

    [ExportAnalyzer("plain", "Always speaks.")]
    internal sealed class PlainAnalyzer : IAnalyzer
    {
        public IReadOnlyList<DiagnosticDescriptor> Descriptors { get; } =
        [new("XY0001", "Called", "Test", Severity.Info)];

        public void Initialize(AnalyzerRegistration registration) =>
            registration.OnInstance(context => context.ReportDiagnostic(Descriptors[0], "Called."));
    }

    [ExportExporter("plain", "Writes a byte.", ".plain")]
    internal sealed class PlainExporter : IExporter
    {
        public void Export(ExporterContext context) => context.Output.WriteByte(1);
    }
}

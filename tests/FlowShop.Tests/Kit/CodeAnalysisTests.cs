using System.Collections.Immutable;
using FlowShop.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;
using Finding = Microsoft.CodeAnalysis.Diagnostic;

namespace FlowShop.Tests;

public class CodeAnalysisTests
{
    private const string Base =
        "using FlowShop; public abstract class B : ISolver { public Solution Solve(SolverContext context) => null!; }";

    [TestCase(
        """[ExportSolver("a-1", "")] class A : B { static readonly int[] T = [1]; static IReadOnlyList<int> L { get; } = [1]; const int C = 1; int M() => new Random(3).Next(T[0]); }""",
        ""
    )]
    [TestCase("""[ExportSolver("a", "")] class A { }""", "FS5001")]
    [TestCase("""[ExportBound("a", "")] class A : B { }""", "FS5001")]
    [TestCase("""[ExportSolver("a", "")] abstract class A : B { }""", "FS5002")]
    [TestCase("""[ExportSolver("a", "")] class A<T> : B { }""", "FS5002")]
    [TestCase("""[ExportSolver("a", "")] class A : B { private A() { } }""", "FS5002")]
    [TestCase("""[ExportSolver("My Solver", "")] class A : B { }""", "FS5003")]
    [TestCase("""[ExportSolver("a", ""), PluginOption("Size", 1, "")] class A : B { }""", "FS5003")]
    [TestCase("""[ExportSolver("a", "")] class A : B { } [ExportSolver("a", "")] class C : B { }""", "FS5004")]
    [TestCase(
        """[ExportSolver("a", "")] class A : B { static int F; static int P { get; set; } class N { static readonly List<int> L = []; } }""",
        "FS5005 FS5005 FS5005"
    )]
    [TestCase(
        """[ExportSolver("a", "")] class A : B { static readonly int[] T = [1]; void M() { T[0]++; Array.Sort(T); } }""",
        "FS5005 FS5005"
    )]
    [TestCase(
        """[ExportSolver("a", "")] class A : B { static readonly Random? R; static readonly A S = new(); int N; void M() { S.N = 1; N = S.N; } }""",
        "FS5005 FS5005"
    )]
    [TestCase(
        """[ExportSolver("a", "")] class A : B { object[] M() => [new Random(), Random.Shared, new Random(Environment.TickCount), Guid.NewGuid()]; }""",
        "FS5006 FS5006 FS5006 FS5006"
    )]
    public async Task Rules_FlagJustWhatIsWrong(string source, string expected) =>
        Assert.That(await Ids(source, isPluginProject: false), Is.EqualTo(expected));

    [TestCase("""class Other { static int F; int M() => Random.Shared.Next(); }""", "FS5005 FS5006")]
    [TestCase("""[ExportSolver("a", "")] class A(Uri service) : B { }""", "FS5002")]
    [TestCase(
        """[ExportSolver("a", "")] [method: System.Composition.ImportingConstructor] class A(Uri part) : B { }""",
        ""
    )]
    public async Task Rules_AreStricterInAPluginProjectThanInAProgram(string source, string expected)
    {
        Assert.That(await Ids(source, isPluginProject: true), Is.EqualTo(expected));
        Assert.That(await Ids(source, isPluginProject: false), Is.Empty);
    }

    [TestCase("int M(SolverContext c) => new Random().Next();", "int M(SolverContext c) => c.Random.Next();")]
    [TestCase(
        "void M(SolverContext c, int[] a) { Random.Shared.Shuffle(a); }",
        "void M(SolverContext c, int[] a) { c.Random.Shuffle(a); }"
    )]
    [TestCase("Random R = new();", "Random R = new(1);")]
    public async Task Fix_SeedsTheRandomness(string before, string after)
    {
        using var workspace = new AdhocWorkspace();
        var document = workspace
            .AddProject("Plugin", LanguageNames.CSharp)
            .WithMetadataReferences(Compiler.References)
            .AddDocument(
                "A.cs",
                $$"""{{Compiler.Usings}} {{Base}} [ExportSolver("a", "")] class A : B { {{before}} }"""
            );
        var actions = new List<CodeAction>();
        var finding = (await Analyze(await document.Project.GetCompilationAsync(), false)).Single();
        await new SeedRandomnessFix().RegisterCodeFixesAsync(
            new CodeFixContext(document, finding, (action, _) => actions.Add(action), default)
        );
        var change = (await actions.Single().GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single();
        Assert.That(
            (await change.ChangedSolution.GetDocument(document.Id).GetTextAsync()).ToString(),
            Does.Contain(after)
        );
    }

    private static async Task<string> Ids(string source, bool isPluginProject) =>
        string.Join(
            ' ',
            (await Analyze(Compiler.Create("Plugin", [$"{Base} {source}"]), isPluginProject))
                .Select(finding => finding.Id)
                .Order()
        );

    private static Task<ImmutableArray<Finding>> Analyze(Compilation compilation, bool isPluginProject) =>
        compilation
            .WithAnalyzers(
                [new ExportAnalyzer(), new StaticStateAnalyzer(), new RandomnessAnalyzer()],
                new AnalyzerOptions([], new ProjectOptions(isPluginProject))
            )
            .GetAnalyzerDiagnosticsAsync();

    private sealed class ProjectOptions(bool isPluginProject) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => new Values(isPluginProject);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;

        private sealed class Values(bool isPluginProject) : AnalyzerConfigOptions
        {
            public override bool TryGetValue(string key, out string value) =>
                (value = isPluginProject && key == "build_property.EnableDynamicLoading" ? "true" : null) is not null;
        }
    }
}

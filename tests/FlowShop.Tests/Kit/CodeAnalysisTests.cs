using System.Collections.Immutable;
using FlowShop.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;
using Finding = Microsoft.CodeAnalysis.Diagnostic;

namespace FlowShop.Tests;

/// <summary>The Roslyn analyzers that check a plugin's source, and their code fix.</summary>
public class CodeAnalysisTests
{
    /// <summary>Comes before the source of each case, so that a class becomes a solver by deriving from it.</summary>
    private const string Preamble = """
        using FlowShop;
        public abstract class Solver : ISolver { public Solution Solve(SolverContext context) => null!; }
        """;

    [TestCase(
        """
            [ExportSolver("a-1", "")] class A : Solver
            {
                static readonly int[] Table = [1];
                static IReadOnlyList<int> List { get; } = [1];
                const int Constant = 1;
                int Draw() => new Random(3).Next(Table[0]);
            }
            """,
        "",
        TestName = "{m}(constants and a seeded generator)"
    )]
    [TestCase("""[ExportSolver("a", "")] class A { }""", "FS5001", TestName = "{m}(no contract)")]
    [TestCase("""[ExportBound("a", "")] class A : Solver { }""", "FS5001", TestName = "{m}(another role's contract)")]
    [TestCase("""[ExportSolver("a", "")] abstract class A : Solver { }""", "FS5002", TestName = "{m}(abstract class)")]
    [TestCase("""[ExportSolver("a", "")] class A<T> : Solver { }""", "FS5002", TestName = "{m}(generic class)")]
    [TestCase(
        """[ExportSolver("a", "")] class A : Solver { private A() { } }""",
        "FS5002",
        TestName = "{m}(private constructor)"
    )]
    [TestCase("""[ExportSolver("My Solver", "")] class A : Solver { }""", "FS5003", TestName = "{m}(malformed id)")]
    [TestCase(
        """[ExportSolver("a", ""), PluginOption("Size", 1, "")] class A : Solver { }""",
        "FS5003",
        TestName = "{m}(malformed option name)"
    )]
    [TestCase(
        """
            [PluginOption("size", 1, "")] static class Options { }
            [ExportSolver("a", ""), SharedOptions("group", typeof(Options))] class A : Solver { }
            [ExportSolver("b", ""), SharedOptions("group", typeof(Options))] class B : Solver { }
            """,
        "",
        TestName = "{m}(shared options)"
    )]
    [TestCase(
        """
            [PluginOption("Size", 1, "")] static class Options { }
            [ExportSolver("a", ""), SharedOptions("My Group", typeof(Options))] class A : Solver { }
            """,
        "FS5003 FS5003",
        TestName = "{m}(malformed names of a shared option and its group)"
    )]
    [TestCase(
        """
            [ExportSolver("a", "")] class A : Solver { }
            [ExportSolver("a", "")] class B : Solver { }
            """,
        "FS5004",
        TestName = "{m}(two solvers with one id)"
    )]
    [TestCase(
        """
            [ExportSolver("a", "")] class A : Solver
            {
                static int Field;
                static int Property { get; set; }
                class Nested { static readonly List<int> List = []; }
            }
            """,
        "FS5005 FS5005 FS5005",
        TestName = "{m}(static field, property and list)"
    )]
    [TestCase(
        """
            [ExportSolver("a", "")] class A : Solver
            {
                static readonly int[] Table = [1];
                void Change() { Table[0]++; Array.Sort(Table); }
            }
            """,
        "FS5005 FS5005",
        TestName = "{m}(writes into a static array)"
    )]
    [TestCase(
        """
            [ExportSolver("a", "")] class A : Solver
            {
                static readonly Random? Generator;
                static readonly A Shared = new();
                int Count;
                void WriteAndRead() { Shared.Count = 1; Count = Shared.Count; }
            }
            """,
        "FS5005 FS5005",
        TestName = "{m}(static generator, and a write into a static object)"
    )]
    [TestCase(
        """
            [ExportSolver("a", "")] class A : Solver
            {
                object[] Draw() => [new Random(), Random.Shared, new Random(Environment.TickCount), Guid.NewGuid()];
            }
            """,
        "FS5006 FS5006 FS5006 FS5006",
        TestName = "{m}(four kinds of unseeded randomness)"
    )]
    public async Task Analyzers_FlagJustWhatIsWrong(string source, string expectedIds)
    {
        var ids = await FindIdsAsync(source, isPluginProject: false);

        Assert.That(ids, Is.EqualTo(expectedIds));
    }

    [TestCase(
        "class Other { static int Field; int Draw() => Random.Shared.Next(); }",
        "FS5005 FS5006",
        TestName = "{m}(a class that is not exported)"
    )]
    [TestCase(
        """[ExportSolver("a", "")] class A(Uri service) : Solver { }""",
        "FS5002",
        TestName = "{m}(a constructor that takes a service)"
    )]
    [TestCase(
        """[ExportSolver("a", "")] [method: System.Composition.ImportingConstructor] class A(Uri part) : Solver { }""",
        "",
        TestName = "{m}(an importing constructor)"
    )]
    public async Task Analyzers_AreStricterInAPluginProjectThanInAProgram(string source, string expectedIds)
    {
        var idsInPluginProject = await FindIdsAsync(source, isPluginProject: true);
        var idsInProgram = await FindIdsAsync(source, isPluginProject: false);

        Assert.That(idsInPluginProject, Is.EqualTo(expectedIds));
        Assert.That(idsInProgram, Is.Empty);
    }

    [TestCase(
        "int Draw(SolverContext c) => new Random().Next();",
        "int Draw(SolverContext c) => c.Random.Next();",
        TestName = "{m}(a new generator, with a context in scope)"
    )]
    [TestCase(
        "void Shuffle(SolverContext c, int[] jobs) { Random.Shared.Shuffle(jobs); }",
        "void Shuffle(SolverContext c, int[] jobs) { c.Random.Shuffle(jobs); }",
        TestName = "{m}(the shared generator, with a context in scope)"
    )]
    [TestCase("Random Generator = new();", "Random Generator = new(1);", TestName = "{m}(no context in scope)")]
    public async Task Fix_SeedsTheRandomness(string before, string after)
    {
        using var workspace = new AdhocWorkspace();
        var source = $$"""{{Compiler.Usings}} {{Preamble}} [ExportSolver("a", "")] class A : Solver { {{before}} }""";
        var project = workspace.AddProject("Plugin", LanguageNames.CSharp).WithMetadataReferences(Compiler.References);
        var document = project.AddDocument("A.cs", source);

        var fixedSource = await ApplyTheOnlyFixAsync(document);

        Assert.That(fixedSource, Does.Contain(after));
    }

    private static async Task<string> ApplyTheOnlyFixAsync(Document document)
    {
        var compilation = await document.Project.GetCompilationAsync();
        var findings = await AnalyzeAsync(compilation, isPluginProject: false);

        var fixes = new List<CodeAction>();
        var context = new CodeFixContext(
            document,
            findings.Single(),
            (fix, _) => fixes.Add(fix),
            CancellationToken.None
        );
        await new SeedRandomnessFix().RegisterCodeFixesAsync(context);

        var operations = await fixes.Single().GetOperationsAsync(CancellationToken.None);
        var fixedSolution = operations.OfType<ApplyChangesOperation>().Single().ChangedSolution;
        var fixedText = await fixedSolution.GetDocument(document.Id).GetTextAsync();
        return fixedText.ToString();
    }

    /// <summary>The ids of the findings, sorted, with spaces between them.</summary>
    private static async Task<string> FindIdsAsync(string source, bool isPluginProject)
    {
        var compilation = Compiler.Create("Plugin", [$"{Preamble} {source}"]);
        var findings = await AnalyzeAsync(compilation, isPluginProject);
        return string.Join(' ', findings.Select(finding => finding.Id).Order());
    }

    private static Task<ImmutableArray<Finding>> AnalyzeAsync(Compilation compilation, bool isPluginProject)
    {
        ImmutableArray<DiagnosticAnalyzer> analyzers =
        [
            new ExportAnalyzer(),
            new StaticStateAnalyzer(),
            new RandomnessAnalyzer(),
        ];
        var options = new AnalyzerOptions(additionalFiles: [], new ProjectOptions(isPluginProject));
        return compilation.WithAnalyzers(analyzers, options).GetAnalyzerDiagnosticsAsync();
    }

    /// <summary>Stands in for MSBuild, which hands a project's properties to the analyzers.</summary>
    private sealed class ProjectOptions(bool isPluginProject) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => new BuildProperties(isPluginProject);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class BuildProperties(bool isPluginProject) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value)
        {
            var isSet = isPluginProject && key == "build_property.EnableDynamicLoading";
            value = isSet ? "true" : null;
            return isSet;
        }
    }
}

using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FlowShop.Tests;

/// <summary>Compiles C# against the framework, FlowShop and NUnit, as the tests themselves reference them.</summary>
internal static class Compiler
{
    /// <summary>What a project with implicit usings can use without saying so.</summary>
    public const string Usings =
        "global using System; "
        + "global using System.Collections.Generic; "
        + "global using System.IO; "
        + "global using System.Linq; "
        + "global using System.Threading; "
        + "global using System.Threading.Tasks;";

    /// <summary>The harmless warning that a library was built against an older version of an assembly.</summary>
    private const string AssemblyVersionWarning = "CS1701";

    public static IReadOnlyList<MetadataReference> References { get; } = FindReferences();

    public static CSharpCompilation Create(
        string name,
        IEnumerable<string> sources,
        OutputKind kind = OutputKind.DynamicallyLinkedLibrary
    )
    {
        var syntaxTrees = sources.Append(Usings).Select(source => CSharpSyntaxTree.ParseText(source));
        var options = new CSharpCompilationOptions(kind, nullableContextOptions: NullableContextOptions.Enable);
        return CSharpCompilation.Create(name, syntaxTrees, References, options);
    }

    /// <summary>Runs a source as a program of its own, with this project's dependencies. Returns its output.</summary>
    public static string Run(string name, string source, params string[] arguments)
    {
        var program = Path.Combine(AppContext.BaseDirectory, $"{name}.dll");
        Create(name, [source], OutputKind.ConsoleApplication).EmitTo(program);

        var depsFile = Path.Combine(AppContext.BaseDirectory, "FlowShop.Tests.deps.json");
        var runtimeConfig = Path.Combine(AppContext.BaseDirectory, "FlowShop.Tests.runtimeconfig.json");
        string[] command = ["exec", "--depsfile", depsFile, "--runtimeconfig", runtimeConfig, program, .. arguments];

        using var process = Process.Start(new ProcessStartInfo("dotnet", command) { RedirectStandardOutput = true });
        return process.StandardOutput.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>Writes the assembly, and fails the test on any error or warning.</summary>
    public static void EmitTo(this Compilation compilation, string path)
    {
        var problems = compilation
            .Emit(path)
            .Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            .Where(diagnostic => diagnostic.Id != AssemblyVersionWarning);

        Assert.That(problems, Is.Empty);
    }

    private static List<MetadataReference> FindReferences()
    {
        var assemblies = (string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES");
        var paths = assemblies.Split(Path.PathSeparator).Where(IsReferenced);
        return [.. paths.Select(path => MetadataReference.CreateFromFile(path))];
    }

    private static bool IsReferenced(string assemblyPath) =>
        Path.GetFileName(assemblyPath).Split('.') switch
        {
            [_, "Tests", ..] => false,
            ["System" or "FlowShop" or "nunit" or "netstandard", _, ..] => true,
            ["Microsoft", "Extensions", ..] => true,
            _ => false,
        };
}

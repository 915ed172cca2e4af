using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FlowShop.Tests;

/// <summary>Compiles C# against everything that the tests reference.</summary>
internal static class Compiler
{
    public const string Usings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    public static IReadOnlyList<MetadataReference> References { get; } =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path).Split('.')
                    is [("System" or "FlowShop" or "nunit" or "netstandard"), not "Tests", ..]
                        or ["Microsoft", "Extensions", ..]
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static CSharpCompilation Create(
        string name,
        IEnumerable<string> sources,
        OutputKind kind = OutputKind.DynamicallyLinkedLibrary
    ) =>
        CSharpCompilation.Create(
            name,
            sources.Append(Usings).Select(source => CSharpSyntaxTree.ParseText(source)),
            References,
            new(kind, nullableContextOptions: NullableContextOptions.Enable)
        );

    /// <summary>Runs a source as a program of its own, with this project's dependencies, and returns what it prints.</summary>
    public static string Run(string name, string source, params string[] arguments)
    {
        var (program, tests) = (
            Path.Combine(AppContext.BaseDirectory, $"{name}.dll"),
            Path.Combine(AppContext.BaseDirectory, "FlowShop.Tests")
        );
        Create(name, [source], OutputKind.ConsoleApplication).EmitTo(program);
        using var process = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [
                    "exec",
                    "--depsfile",
                    $"{tests}.deps.json",
                    "--runtimeconfig",
                    $"{tests}.runtimeconfig.json",
                    program,
                    .. arguments,
                ]
            )
            {
                RedirectStandardOutput = true,
            }
        );
        return process.StandardOutput.ReadToEnd().ReplaceLineEndings("\n");
    }

    public static void EmitTo(this Compilation compilation, string path) =>
        Assert.That(
            compilation
                .Emit(path)
                .Diagnostics.Where(diagnostic =>
                    diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Id != "CS1701"
                ),
            Is.Empty
        );
}

using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using FlowShop.Moves;

namespace FlowShop.Tests;

/// <summary>Which project may know of which, read from the built assemblies.</summary>
public class DependencyTests
{
    private const string Abstractions = "FlowShop.Abstractions";
    private const string Moves = "FlowShop.Moves";
    private const string Host = "FlowShop.Host";
    private const string Experiments = "FlowShop.Experiments";

    private static IEnumerable<string> PluginNames =>
        Directory.GetDirectories(Path.Combine(Places.Repository, "plugins")).Select(Path.GetFileName).Order();

    /// <summary>Every assembly that an embedding program gets, by its path within the tool's folder.</summary>
    private static IEnumerable<string> Libraries =>
        [Abstractions, Moves, Host, Experiments, .. PluginNames.Select(PluginPath)];

    [Test]
    public void Abstractions_ReferenceOnlyTheFrameworkMefsAttributesAndTimeZones()
    {
        var references = ReferencesOf(Abstractions);

        Assert.That(references, Has.All.StartsWith("System").Or.EqualTo("NodaTime"));
        Assert.That(references, Has.None.Match(@"^System\.Composition\.(?!AttributedModel)"));
    }

    [TestCaseSource(nameof(PluginNames))]
    public void APlugin_ReferencesTheContractsAndNothingElseOfOurs(string name)
    {
        Assert.That(OurReferencesOf(PluginPath(name)).Except([Moves]), Is.EqualTo(new[] { Abstractions }));
        Assert.That(ReferencesOf(PluginPath(name)), Has.None.EqualTo("System.Console"));
    }

    [Test]
    public void Moves_ReferenceOnlyAbstractionsOfOurs() =>
        Assert.That(OurReferencesOf(Moves), Is.EqualTo(new[] { Abstractions }));

    /// <summary>They are compiled here without the rest of their plugin, as a stranger's would be.</summary>
    [Test]
    public void OurHeuristicsAndPieces_NeedOnlyWhatIsPublic()
    {
        using var scratch = new Scratch();
        var plugin = Path.Combine(Places.Repository, "plugins", "FlowShop.Plugins.Search");
        string[] folders = ["Heuristics", "Pieces"];
        var files = folders.SelectMany(folder => Directory.GetFiles(Path.Combine(plugin, folder), "*.cs")).ToList();
        var withoutPlugins = Compiler.References.Where(reference =>
            !Path.GetFileName(reference.Display).StartsWith("FlowShop.Plugins", StringComparison.Ordinal)
        );

        var compilation = Compiler.Create("Stranger", [.. files.Select(File.ReadAllText), $"global using {Moves};"]);

        string[] solvers = ["NehSolver.cs", "IteratedGreedySolver.cs", "AnnealingSolver.cs"];
        Assert.That(files.Select(Path.GetFileName), Is.SupersetOf(solvers));
        compilation.WithReferences(withoutPlugins).EmitTo(Path.Combine(scratch.Folder, "Stranger.dll"));
    }

    [Test]
    public void Host_ReferencesNoPluginAndNoConsole()
    {
        Assert.That(OurReferencesOf(Host), Is.EquivalentTo(new[] { Abstractions, Moves }));
        Assert.That(ReferencesOf(Host), Has.None.EqualTo("System.Console"));
    }

    [Test]
    public void Experiments_ReferenceNoPlugin() =>
        Assert.That(OurReferencesOf(Experiments), Is.EquivalentTo(new[] { Abstractions, Moves, Host }));

    [Test]
    public void Tool_ReferencesNoPlugin()
    {
        Assert.That(OurReferencesOf("flowshop"), Has.None.Contains("Plugins"));
        Assert.That(Directory.GetFiles(Places.Tool, "FlowShop.Plugins.*"), Is.Empty);
    }

    [Test]
    public void Internals_AreOpenToNoPluginAndNotToTheTool()
    {
        Assert.That(FriendsOf(typeof(Instance).Assembly), Is.EquivalentTo(new[] { Host, Moves }));
        Assert.That(FriendsOf(typeof(WorkingOrder).Assembly), Is.EquivalentTo(new[] { Host, $"{Moves}.Tests" }));
        Assert.That(FriendsOf(typeof(FlowShopEngine).Assembly), Is.EqualTo(new[] { "FlowShop.Tests" }));
    }

    [TestCaseSource(nameof(Libraries))]
    public void ALibrary_NamesNoFlagOfTheTool(string library)
    {
        var literals = StringLiteralsOf(library);

        Assert.That(literals, Is.Not.Empty);
        Assert.That(literals, Has.None.Match(@"(^|\s)--[a-z]"), "Take the setting's name from SettingNames.");
    }

    private static string PluginPath(string name) => $"plugins/{name}/{name}";

    private static IEnumerable<string> FriendsOf(Assembly assembly) =>
        assembly.GetCustomAttributes<InternalsVisibleToAttribute>().Select(friend => friend.AssemblyName);

    private static IEnumerable<string> OurReferencesOf(string assembly) =>
        ReferencesOf(assembly).Where(name => name.StartsWith("FlowShop", StringComparison.OrdinalIgnoreCase));

    private static List<string> ReferencesOf(string assembly)
    {
        using var file = Open(assembly);
        var metadata = file.GetMetadataReader();
        var references = metadata.AssemblyReferences.Select(metadata.GetAssemblyReference);
        return [.. references.Select(reference => metadata.GetString(reference.Name))];
    }

    private static List<string> StringLiteralsOf(string assembly)
    {
        using var file = Open(assembly);
        var metadata = file.GetMetadataReader();

        // The heap of literals begins with one unused byte.
        var literals = new List<string>();
        for (var handle = MetadataTokens.UserStringHandle(1); !handle.IsNil; handle = metadata.GetNextHandle(handle))
        {
            literals.Add(metadata.GetUserString(handle));
        }

        return literals;
    }

    private static PEReader Open(string assembly) => new(File.OpenRead(Path.Combine(Places.Tool, $"{assembly}.dll")));
}

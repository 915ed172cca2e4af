using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace FlowShop.Tests;

/// <summary>The arrows of the architecture, read from the built assemblies.</summary>
public class DependencyTests
{
    private static IEnumerable<string> PluginNames =>
        Directory.GetDirectories(Path.Combine(Places.Repository, "plugins")).Select(Path.GetFileName).Order();

    [Test]
    public void Abstractions_ReferenceOnlyTheFrameworkAndMefsAttributes() =>
        Assert.That(
            References(InTool("FlowShop.Abstractions")),
            Has.All.StartsWith("System").And.None.Match(@"^System\.Composition\.(?!AttributedModel)")
        );

    [TestCaseSource(nameof(PluginNames))]
    public void APlugin_ReferencesAbstractionsAndNothingElseOfOurs(string name)
    {
        Assert.That(Ours(InTool($"plugins/{name}/{name}")), Is.EqualTo(new[] { "FlowShop.Abstractions" }));
        Assert.That(References(InTool($"plugins/{name}/{name}")), Has.None.EqualTo("System.Console"));
    }

    [Test]
    public void Host_ReferencesNoPluginAndNoConsole()
    {
        Assert.That(Ours(InTool("FlowShop.Host")), Is.EqualTo(new[] { "FlowShop.Abstractions" }));
        Assert.That(References(InTool("FlowShop.Host")), Has.None.EqualTo("System.Console"));
    }

    [Test]
    public void Experiments_ReferenceNoPlugin() =>
        Assert.That(
            Ours(InTool("FlowShop.Experiments")),
            Is.EquivalentTo(new[] { "FlowShop.Abstractions", "FlowShop.Host" })
        );

    [Test]
    public void Tool_ReferencesNoPlugin()
    {
        Assert.That(Ours(InTool("flowshop")), Has.None.Contains("Plugins"));
        Assert.That(Directory.GetFiles(Places.Tool, "FlowShop.Plugins.*"), Is.Empty);
    }

    [Test]
    public void Internals_AreOpenToNoPluginAndNotToTheTool()
    {
        static IEnumerable<string> Friends(Type type) =>
            type
                .Assembly.GetCustomAttributes<System.Runtime.CompilerServices.InternalsVisibleToAttribute>()
                .Select(friend => friend.AssemblyName);
        Assert.That(Friends(typeof(Instance)), Is.EqualTo(new[] { "FlowShop.Host" }));
        Assert.That(Friends(typeof(FlowShopEngine)), Is.EqualTo(new[] { "FlowShop.Tests" }));
    }

    private static string InTool(string name) => Path.Combine(Places.Tool, $"{name}.dll");

    private static IEnumerable<string> Ours(string path) =>
        References(path).Where(name => name.StartsWith("FlowShop", StringComparison.OrdinalIgnoreCase));

    private static List<string> References(string path)
    {
        using var file = new PEReader(File.OpenRead(path));
        var metadata = file.GetMetadataReader();
        return
        [
            .. metadata.AssemblyReferences.Select(reference =>
                metadata.GetString(metadata.GetAssemblyReference(reference).Name)
            ),
        ];
    }
}

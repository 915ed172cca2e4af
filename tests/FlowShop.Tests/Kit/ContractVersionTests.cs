using Microsoft.CodeAnalysis;

namespace FlowShop.Tests;

/// <summary>What the tool does with a plugin that was built against another version of the contracts.</summary>
public class ContractVersionTests
{
    private const string FutureContracts = """
        [assembly: System.Reflection.AssemblyVersion("99.1.0")]
        namespace FlowShop { public interface INovel; }
        """;

    [Test]
    public void APluginBuiltForNewerContracts_IsRefusedWithBothVersions(
        [Values("FlowShop.Abstractions", "FlowShop.Moves")] string library
    )
    {
        using var scratch = new Scratch();
        BuildFuturePlugin(Path.Combine(scratch.Folder, "Future.dll"), library);
        var config = scratch.Write("plugins.json", """{ "plugins": { "future": "Future.dll" } }""");
        var hostVersion = typeof(Instance).Assembly.GetName().Version.ToString(fieldCount: 3);

        var outcome = new ToolProcess("plugins", "--config", config).Run();

        Assert.That(outcome.Error, Does.Contain("FS3001").And.Contain($"{library} 99.1.0").And.Contain(hostVersion));
        Assert.That(outcome.Output, Does.Contain("beam"), "The other plugins still load.");
    }

    private static void BuildFuturePlugin(string path, string library)
    {
        var framework = Compiler.References.Where(reference => !IsFlowShop(reference)).ToList();
        var contracts = Compiler.Create(library, [FutureContracts]).WithReferences(framework);

        var plugin = Compiler.Create("Future", ["public class Future : FlowShop.INovel;"]);
        plugin.WithReferences([.. framework, contracts.ToMetadataReference()]).EmitTo(path);
    }

    private static bool IsFlowShop(MetadataReference reference) =>
        Path.GetFileName(reference.Display).StartsWith("FlowShop", StringComparison.Ordinal);
}

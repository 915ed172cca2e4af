using Microsoft.CodeAnalysis;

namespace FlowShop.Tests;

public class ContractVersionTests
{
    [Test]
    public void APluginBuiltForNewerContracts_IsRefusedWithBothVersions()
    {
        using var scratch = new Scratch();
        var framework = Compiler
            .References.Where(reference =>
                !Path.GetFileName(reference.Display).StartsWith("FlowShop", StringComparison.Ordinal)
            )
            .ToList();
        var contracts = Compiler
            .Create(
                "FlowShop.Abstractions",
                [
                    """[assembly: System.Reflection.AssemblyVersion("99.1.0")] namespace FlowShop { public interface INovel; }""",
                ]
            )
            .WithReferences(framework);
        var path = Path.Combine(scratch.Folder, "Future.dll");
        Compiler
            .Create("Future", ["public class Future : FlowShop.INovel;"])
            .WithReferences(framework.Append<MetadataReference>(contracts.ToMetadataReference()))
            .EmitTo(path);
        var outcome = new ToolProcess(
            "plugins",
            "--config",
            scratch.Write("plugins.json", """{ "plugins": { "future": "Future.dll" } }""")
        ).Run();
        Assert.That(
            outcome.Error,
            Does.Contain("FS3001")
                .And.Contain("99.1.0")
                .And.Contain(typeof(Instance).Assembly.GetName().Version.ToString(3))
        );
        Assert.That(outcome.Output, Does.Contain("beam"));
    }
}

namespace FlowShop.Tests;

public class DiscoveryTests
{
    private static readonly Instance Uniform = Instance.FromTimes(Enumerable.Repeat(new decimal[] { 2, 2, 2 }, 4));

    [Test]
    public void ShippedPlugins_LoadFromTheirFoldersWithoutComplaint()
    {
        Assert.That(Engines.Shipped.Diagnostics, Is.Empty);
        Assert.That(
            Engines.Shipped.Plugins.Select(plugin => plugin.Source),
            Has.All.StartsWith(Path.GetFullPath(Path.Combine(Places.Tool, "plugins")))
        );
        Assert.That(
            Engines.Shipped.Ids(PluginRole.Solver),
            Is.SupersetOf(new[] { "auto", "beam", "derandomized", "neh", "random" })
        );
    }

    [Test]
    public void AThirdDecomposerAndEstimator_SwapIn()
    {
        var engine = Engines.WithTestPlugins("Extra");
        var decomposed = engine.Solve(Uniform, new() { Solver = "derandomized", Decomposer = "diagonal" });
        var estimated = engine.Solve(Uniform, new() { Solver = "derandomized", Estimator = "last-first" });
        Assert.That(
            decomposed.Plugins.Select(plugin => plugin.Id),
            Is.EqualTo(new[] { "derandomized", "diagonal", "lis" })
        );
        Assert.That(decomposed.Details["terms"], Is.EqualTo(4));
        Assert.That(estimated.Schedule.Sequence, Is.EqualTo(new[] { 3, 2, 1, 0 }));
        Assert.That(estimated.Guarantee, Is.Null);
    }

    [Test]
    public void APlugin_ImportsItsOwnParts() =>
        Assert.That(
            Engines.WithTestPlugins("Extra").Solve(Uniform, new() { Solver = "importing" }).Details["motto"],
            Is.EqualTo("composed by MEF")
        );

    [Test]
    public void ConflictingVersionsOfOneLibrary_BothWork()
    {
        var engine = Engines.WithTestPlugins("UsesGreeting.V1", "UsesGreeting.V2");
        Assert.That(
            engine.Solve(Uniform, new() { Solver = "greeting-1" }).Details["said"],
            Is.EqualTo("Hello from version 1")
        );
        Assert.That(
            engine.Solve(Uniform, new() { Solver = "greeting-2" }).Details["said"],
            Is.EqualTo("Welcome from version 2")
        );
    }

    [TestCase("Faulty.Duplicate", "FS3002", "NehSolver")]
    [TestCase("Faulty.BadId", "FS3001", "id is malformed")]
    [TestCase("Faulty.NoContract", "FS3001", "does not implement ISolver")]
    [TestCase("Faulty.BadDefault", "FS3001", "option 'size'")]
    [TestCase("Faulty.MissingImport", "FS3001", "Uri")]
    public void ABadClass_IsNamedWhileTheRestWork(string type, string id, string cause)
    {
        var result = Engines.WithTestPlugins("Faulty").Solve(Instances.Taillard(1), new() { Solver = "neh" });
        var diagnostic = result.Diagnostics.Single(diagnostic =>
            diagnostic.Message.Contains(type, StringComparison.Ordinal)
        );
        Assert.That((result.Value, diagnostic.Id), Is.EqualTo((1286m, id)));
        Assert.That(diagnostic.Message, Does.Contain(cause));
    }

    [Test]
    public void ABrokenFileAndAMissingFolder_AreNamedWhileTheRestWork()
    {
        using var scratch = new Scratch();
        var broken = scratch.Write("mixed/Broken.dll", "not an assembly");
        File.Copy(
            Path.Combine(Places.TestPlugin("Extra"), "Extra.dll"),
            Path.Combine(scratch.Folder, "mixed/Extra.dll")
        );
        var config = scratch.Write(
            "plugins.json",
            """{ "plugins": { "mixed": "mixed", "typo": "nowhere" }, "options": { "lost": { "size": 1 } } }"""
        );
        var engine = Engines.Build(builder => builder.AddConfigurationFile(config));
        Assert.That(
            engine.Diagnostics.Select(diagnostic => (diagnostic.Id, diagnostic.Location.File)),
            Is.EqualTo(
                new[] { ("FS3001", broken), ("FS3001", Path.Combine(scratch.Folder, "nowhere")), ("FS3001", config) }
            )
        );
        Assert.That(engine.Solve(Uniform, new() { Solver = "importing" }).Value, Is.EqualTo(12));
    }

    [Test]
    public void AnAssemblyWithoutExports_IsNamed() =>
        Assert.That(
            Engines
                .Build(builder =>
                    builder.AddSettings(
                        ("plugins:library", Path.Combine(Places.TestPlugin("UsesGreeting.V1"), "Greeting.dll"))
                    )
                )
                .Diagnostics.Single()
                .Message,
            Does.Contain("exports no plugin")
        );

    [Test]
    public void AFolderListedTwice_IsNoDuplicate() =>
        Assert.That(
            Engines
                .Build(builder =>
                    builder.AddSettings(
                        ("plugins:a", Places.TestPlugin("Extra")),
                        ("plugins:b", Places.TestPlugin("Extra"))
                    )
                )
                .Diagnostics,
            Is.Empty
        );

    [Test]
    public void AProjectFolder_StandsForItsLatestBuild() =>
        Assert.That(
            Engines
                .Build(builder =>
                    builder.AddSettings(("plugins:extra", Path.Combine(Places.Repository, "tests/Plugins/Extra")))
                )
                .Ids(PluginRole.Decomposer),
            Does.Contain("diagonal")
        );
}

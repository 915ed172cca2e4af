namespace FlowShop.Tests;

/// <summary>Loading plugins from disk. Those that are not shipped are built from tests/Plugins.</summary>
public class DiscoveryTests
{
    /// <summary>Four jobs on three machines, with every time 2. Any order takes 12.</summary>
    private static readonly Instance Uniform = Instance.FromTimes(Enumerable.Repeat(new decimal[] { 2, 2, 2 }, 4));

    [Test]
    public void ShippedPlugins_LoadFromTheirFoldersWithoutComplaint()
    {
        var engine = Engines.Shipped;
        var pluginsFolder = Path.GetFullPath(Path.Combine(Places.Tool, "plugins"));
        string[] someSolvers = ["auto", "beam", "derandomized", "neh", "random"];

        Assert.That(engine.Diagnostics, Is.Empty);
        Assert.That(engine.Plugins.Select(plugin => plugin.Source), Has.All.StartsWith(pluginsFolder));
        Assert.That(engine.Ids(PluginRole.Solver), Is.SupersetOf(someSolvers));
    }

    [Test]
    public void AThirdDecomposerAndEstimator_SwapIn()
    {
        var engine = Engines.WithTestPlugins("Extra");

        var decomposed = engine.Solve(Uniform, new() { Solver = "derandomized", Decomposer = "diagonal" });
        var estimated = engine.Solve(Uniform, new() { Solver = "derandomized", Estimator = "last-first" });

        var usedIds = decomposed.Plugins.Select(plugin => plugin.Id);
        Assert.That(usedIds, Is.EqualTo(new[] { "derandomized", "diagonal", "lis" }));
        Assert.That(decomposed.Details["terms"], Is.EqualTo(4));
        Assert.That(estimated.Schedule.Sequence, Is.EqualTo(new[] { 3, 2, 1, 0 }));
        Assert.That(estimated.Guarantee, Is.Null);
    }

    [Test]
    public void APlugin_ImportsItsOwnParts()
    {
        var engine = Engines.WithTestPlugins("Extra");

        var result = engine.Solve(Uniform, new() { Solver = "importing" });

        Assert.That(result.Details["motto"], Is.EqualTo("composed by MEF"));
    }

    [Test]
    public void ConflictingVersionsOfOneLibrary_BothWork()
    {
        var engine = Engines.WithTestPlugins("UsesGreeting.V1", "UsesGreeting.V2");

        var first = engine.Solve(Uniform, new() { Solver = "greeting-1" });
        var second = engine.Solve(Uniform, new() { Solver = "greeting-2" });

        Assert.That(first.Details["said"], Is.EqualTo("Hello from version 1"));
        Assert.That(second.Details["said"], Is.EqualTo("Welcome from version 2"));
    }

    [TestCase("Faulty.Duplicate", "FS3002", "NehSolver")]
    [TestCase("Faulty.BadId", "FS3001", "id is malformed")]
    [TestCase("Faulty.NoContract", "FS3001", "does not implement ISolver")]
    [TestCase("Faulty.BadDefault", "FS3001", "option 'size'")]
    [TestCase("Faulty.MissingImport", "FS3001", "Uri")]
    public void ABadClass_IsNamedWhileTheRestWork(string type, string id, string cause)
    {
        const decimal NehMakespan = 1286;
        var engine = Engines.WithTestPlugins("Faulty");

        var result = engine.Solve(Instances.Taillard(1), new() { Solver = "neh" });

        var diagnostic = result.Diagnostics.Single(found => found.Message.Contains(type, StringComparison.Ordinal));
        Assert.That(result.Value, Is.EqualTo(NehMakespan));
        Assert.That(diagnostic.Id, Is.EqualTo(id));
        Assert.That(diagnostic.Message, Does.Contain(cause));
    }

    [Test]
    public void ABrokenFileAndAMissingFolder_AreNamedWhileTheRestWork()
    {
        using var scratch = new Scratch();
        var brokenFile = scratch.Write("mixed/Broken.dll", "not an assembly");
        var soundFile = Path.Combine(Places.TestPlugin("Extra"), "Extra.dll");
        File.Copy(soundFile, Path.Combine(scratch.Folder, "mixed/Extra.dll"));
        var missingFolder = Path.Combine(scratch.Folder, "nowhere");

        // The option may be for a plugin that did not load, so it gets a warning too, and is no error.
        var configuration = scratch.Write(
            "plugins.json",
            """{ "plugins": { "mixed": "mixed", "typo": "nowhere" }, "options": { "lost": { "size": 1 } } }"""
        );

        var engine = Engines.Build(builder => builder.AddConfigurationFile(configuration));

        var namedFiles = engine.Diagnostics.Select(diagnostic => diagnostic.Location.File);
        Assert.That(namedFiles, Is.EqualTo(new[] { brokenFile, missingFolder, configuration }));
        Assert.That(engine.Diagnostics.Select(diagnostic => diagnostic.Id), Has.All.EqualTo("FS3001"));
        Assert.That(engine.Solve(Uniform, new() { Solver = "importing" }).Value, Is.EqualTo(12));
    }

    [Test]
    public void AnAssemblyWithoutExports_IsNamed()
    {
        var library = Path.Combine(Places.TestPlugin("UsesGreeting.V1"), "Greeting.dll");

        var engine = Engines.Build(builder => builder.AddSettings(("plugins:library", library)));

        Assert.That(engine.Diagnostics.Single().Message, Does.Contain("exports no plugin"));
    }

    [Test]
    public void AFolderListedTwice_IsNoDuplicate()
    {
        var folder = Places.TestPlugin("Extra");

        var engine = Engines.Build(builder => builder.AddSettings(("plugins:a", folder), ("plugins:b", folder)));

        Assert.That(engine.Diagnostics, Is.Empty);
    }

    [Test]
    public void AProjectFolder_StandsForItsLatestBuild()
    {
        var project = Path.Combine(Places.Repository, "tests/Plugins/Extra");

        var engine = Engines.Build(builder => builder.AddSettings(("plugins:extra", project)));

        Assert.That(engine.Ids(PluginRole.Decomposer), Does.Contain("diagonal"));
    }
}

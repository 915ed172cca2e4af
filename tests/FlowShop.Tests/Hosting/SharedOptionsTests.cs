namespace FlowShop.Tests;

/// <summary>Options that several plugins share. Here the solvers "oak" and "elm" share the group "trees".</summary>
public class SharedOptionsTests
{
    private const int DefaultHeight = 10;
    private static readonly Instance Shop = Instances.Tight(2);

    [Test]
    public void PluginInfo_ListsOwnOptionsAndThenSharedOnes()
    {
        using var engine = BuildEngine();

        var oak = engine.Plugins.Single(plugin => plugin.Id == "oak");

        Assert.That(engine.Diagnostics, Is.Empty);
        Assert.That(oak.Options.Select(option => option.Name), Is.EqualTo(new[] { "acorns", "height", "season" }));
        Assert.That(oak.OptionGroups.Keys, Is.EquivalentTo(new[] { "height", "season" }));
        Assert.That(oak.OptionGroups.Values, Has.All.EqualTo("trees"));
    }

    [Test]
    public void AResult_ListsSharedOptionsAsThePluginsOwn()
    {
        using var engine = BuildEngine();

        var result = engine.Solve(Shop, Request("oak", "trees.height=3"));

        var options = result.Plugins.Single().Options;
        Assert.That(options.Keys, Is.EqualTo(new[] { "acorns", "height", "season" }));
        Assert.That(options["height"], Is.EqualTo(3));
    }

    [TestCase("", DefaultHeight, DefaultHeight, TestName = "ARequest_WithNoKeyGetsTheDefault")]
    [TestCase("trees.height=3", 3, 3, TestName = "ARequest_SetsAllByTheGroupsKey")]
    [TestCase("TREES.Height=3", 3, 3, TestName = "ARequest_MayWriteTheGroupsKeyInAnyCase")]
    [TestCase("oak.height=4", 4, DefaultHeight, TestName = "ARequest_SetsOneByThePluginsKey")]
    [TestCase("oak.height=4 trees.height=3", 4, 3, TestName = "ARequest_PrefersThePluginsKeyGivenFirst")]
    [TestCase("trees.height=3 oak.height=4", 4, 3, TestName = "ARequest_PrefersThePluginsKeyGivenLast")]
    public void ARequest_SetsASharedOption(string options, int expectedOfOak, int expectedOfElm)
    {
        using var engine = BuildEngine();

        Assert.That(HeightOf(engine, Request("oak", options)), Is.EqualTo(expectedOfOak));
        Assert.That(HeightOf(engine, Request("elm", options)), Is.EqualTo(expectedOfElm));
    }

    [TestCase("oak", "trees")]
    [TestCase("trees", "oak")]
    public void ALaterLayer_WinsWhicheverKeyItUses(string earlier, string later)
    {
        using var files = BuildEngine([($"options:{earlier}:height", "1")], [($"options:{later}:height", "2")]);
        using var variantFiles = BuildEngine(
            [($"variants:tall:options:{earlier}:height", "1")],
            [($"variants:tall:options:{later}:height", "2")]
        );
        using var defaultsAndVariant = BuildEngine(
            [($"variants:tall:options:{later}:height", "2")],
            [($"options:{earlier}:height", "1")]
        );
        var ofVariant = Request("oak") with { Variant = "tall" };
        var overVariant = Request("oak", $"{earlier}.height=3") with { Variant = "tall" };

        Assert.That(HeightOf(files, Request("oak")), Is.EqualTo(2), "A later file over an earlier one");
        Assert.That(HeightOf(variantFiles, ofVariant), Is.EqualTo(2), "A variant in a later file");
        Assert.That(HeightOf(defaultsAndVariant, ofVariant), Is.EqualTo(2), "A variant over the defaults");
        Assert.That(HeightOf(defaultsAndVariant, overVariant), Is.EqualTo(3), "A request over its variant");
    }

    [Test]
    public void OneLayerOfConfiguration_PrefersThePluginsKey()
    {
        using var engine = BuildEngine([("options:oak:height", "4"), ("options:trees.height", "3")]);

        Assert.That(HeightOf(engine, Request("oak")), Is.EqualTo(4));
        Assert.That(HeightOf(engine, Request("elm")), Is.EqualTo(3));
    }

    [TestCase("trees.height=0", "FS0004", "'trees.height' cannot be '0'. Give a whole number of 1 or more.")]
    [TestCase("trees.height=0 oak.height=1 elm.height=1", "FS0004", "'trees.height' cannot be '0'")]
    [TestCase("oak.height=0", "FS0004", "'oak.height' cannot be '0'")]
    [TestCase("trees.season=sumer", "FS0004", "Did you mean 'summer'?")]
    [TestCase("trees.hieght=1", "FS0004", "Did you mean 'trees.height'?")]
    [TestCase("trees.acorns=1", "FS0004", "trees.height, trees.season")]
    [TestCase("oak.hieght=1", "FS0004", "Did you mean 'oak.height'?")]
    [TestCase("tress.height=1", "FS0003", "Did you mean 'trees.height'?")]
    [TestCase("height=1", "FS0003", "Did you mean 'trees.height'?")]
    public void ABadKeyOrValue_IsRefusedWithARemedy(string options, string id, string remedy)
    {
        using var engine = BuildEngine();

        var error = Assert.Throws<InputException>(() => engine.Check(Request("oak", options)));

        Assert.That(error.Diagnostic.Id, Is.EqualTo(id));
        Assert.That(error.Message, Does.Contain(remedy));
    }

    [Test]
    public void ABadValueInTheConfiguration_StopsTheEngineFromStarting() =>
        Assert.That(
            () => BuildEngine([("options:trees:height", "0")]),
            Throws.TypeOf<InputException>().With.Message.Contains("'trees.height' cannot be '0'")
        );

    [Test]
    public void AGroupsKey_IsWarnedOfOnlyIfNoMemberWasCalled()
    {
        using var engine = BuildEngine();

        var withMember = engine.Solve(Shop, Request("elm", "trees.height=3"));
        var withoutMember = engine.Solve(Shop, Request("neh", "trees.height=3"));

        Assert.That(withMember.Diagnostics.Select(diagnostic => diagnostic.Id), Does.Not.Contain("FS0006"));
        var warning = withoutMember.Diagnostics.Single(diagnostic => diagnostic.Id == "FS0006");
        Assert.That(warning.Message, Does.Contain("'trees.height' changed nothing"));
        Assert.That(warning.Message, Does.Contain("solver 'elm', solver 'oak'"));
    }

    [Test]
    public void AGroupsKey_IsExcusedWhenALaterLayerTurnsItsPluginsOff()
    {
        using var scratch = new Scratch();
        var listing = scratch.Write(
            "listing.json",
            """{ "plugins": { "forest": "forest" }, "options": { "trees.height": 3 } }"""
        );

        using var engine = Engines.Build(builder =>
            builder.AddConfigurationFile(listing).AddSettings(("plugins:forest", "false"))
        );

        Assert.That(engine.Diagnostics, Is.Empty);
    }

    [TestCase(typeof(RepeatsASharedName), "the option name 'height' is malformed or repeated")]
    [TestCase(typeof(HasAMalformedGroup), "the name 'Tall Trees' of its shared options is malformed")]
    [TestCase(typeof(SharesNoOption), "its shared options 'trees' hold no option")]
    public void ABadDeclaration_IsNamedWhileTheRestWork(Type plugin, string cause)
    {
        using var engine = Engines.Build(builder => builder.AddPlugin<Oak>().AddPlugin(plugin));

        var diagnostic = engine.Diagnostics.Single();

        Assert.That(diagnostic.Id, Is.EqualTo("FS3001"));
        Assert.That(diagnostic.Message, Does.Contain(plugin.Name).And.Contain(cause));
        Assert.That(HeightOf(engine, Request("oak", "trees.height=3")), Is.EqualTo(3));
    }

    [Test]
    public void AGroupNamedLikeAPlugin_LeavesTheNameToThatPlugin()
    {
        using var engine = Engines.Build(builder => builder.AddPlugin<Oak>().AddPlugin<NamedLikeTheGroup>());

        var diagnostic = engine.Diagnostics.Single();

        Assert.That(diagnostic.Id, Is.EqualTo("FS3002"));
        Assert.That(diagnostic.Message, Does.Contain("'trees' cannot be set together").And.Contain("solver 'oak'"));
        Assert.That(engine.Plugins.Single(plugin => plugin.Id == "oak").OptionGroups, Is.Empty);
        Assert.That(HeightOf(engine, Request("trees", "trees.height=3")), Is.EqualTo(3));
        Assert.That(HeightOf(engine, Request("oak", "trees.height=3")), Is.EqualTo(DefaultHeight));
        Assert.That(HeightOf(engine, Request("oak", "oak.height=4")), Is.EqualTo(4));
    }

    private static FlowShopEngine BuildEngine(params (string Key, string Value)[][] layers) =>
        Engines.Build(builder =>
        {
            builder.AddPlugin<Oak>().AddPlugin<Elm>();
            foreach (var layer in layers)
            {
                builder.AddSettings(layer);
            }
        });

    /// <summary>The options are written KEY=VALUE, with spaces between them.</summary>
    private static SolveRequest Request(string solver, string options = "")
    {
        var request = new SolveRequest { Solver = solver, Analyze = false };
        foreach (var option in options.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var keyAndValue = option.Split('=');
            request.Options[keyAndValue[0]] = keyAndValue[1];
        }

        return request;
    }

    private static object HeightOf(FlowShopEngine engine, SolveRequest request) =>
        engine.Solve(Shop, request).Details["height"];

    [PluginOption("height", DefaultHeight, "How tall.", Minimum = 1)]
    [PluginOption("season", "summer", "When.", Choices = ["summer", "winter"])]
    private static class TreeOptions;

    /// <summary>Keeps the listed order, and reports the height that it was given.</summary>
    private abstract class HeightReporter : ISolver
    {
        public Solution Solve(SolverContext context) =>
            new(Schedule.InListedOrder(context.Instance))
            {
                Details = { ["height"] = context.Options.Get<int>("height") },
            };
    }

    [ExportSolver("oak", "Has an option of its own too.")]
    [SharedOptions("trees", typeof(TreeOptions))]
    [PluginOption("acorns", true, "Whether it has acorns.")]
    private sealed class Oak : HeightReporter;

    [ExportSolver("elm", "Has only shared options.")]
    [SharedOptions("trees", typeof(TreeOptions))]
    private sealed class Elm : HeightReporter;

    [ExportSolver("trees", "Has the group's name for its id.")]
    [PluginOption("height", DefaultHeight, "How tall.")]
    private sealed class NamedLikeTheGroup : HeightReporter;

    [ExportSolver("faulty", "Declares an option that it also shares.")]
    [PluginOption("height", DefaultHeight, "How tall.")]
    [SharedOptions("trees", typeof(TreeOptions))]
    private sealed class RepeatsASharedName : HeightReporter;

    [ExportSolver("faulty", "Names its group unlike an id.")]
    [SharedOptions("Tall Trees", typeof(TreeOptions))]
    private sealed class HasAMalformedGroup : HeightReporter;

    [ExportSolver("faulty", "Takes its shared options from a class that has none.")]
    [SharedOptions("trees", typeof(HeightReporter))]
    private sealed class SharesNoOption : HeightReporter;
}

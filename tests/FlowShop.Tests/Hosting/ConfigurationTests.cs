namespace FlowShop.Tests;

public class ConfigurationTests
{
    private static readonly Instance Shop = Instances.Taillard(1);

    [Test]
    public void Layers_GoFromDefaultsThroughVariantsToTheRequest()
    {
        var engine = Load(
            """{ "defaults": { "solver": "neh" }, "options": { "random": { "samples": 2 } } }""",
            """
            // Comments and trailing commas are allowed.
            { "defaults": { "solver": "random" }, "variants": { "more": { "options": { "random.samples": 3 } } }, }
            """
        );
        object Samples(SolveRequest request) =>
            engine.Solve(Shop, request).Plugins.Single(plugin => plugin.Id == "random").Options["samples"];
        Assert.That(Samples(new()), Is.EqualTo(2));
        Assert.That(Samples(new() { Variant = "more" }), Is.EqualTo(3));
        Assert.That(Samples(new() { Variant = "more", Options = { ["random.samples"] = "4" } }), Is.EqualTo(4));
    }

    [TestCase("null")]
    [TestCase("false")]
    public void ALaterLayer_TurnsAPluginEntryOff(string off)
    {
        var engine = Load($$"""{ "plugins": { "search": {{off}} } }""");
        Assert.That(engine.Ids(PluginRole.Solver), Does.Contain("random").And.Not.Contain("beam"));
        Assert.That(
            () => engine.Solve(Shop),
            Throws.TypeOf<InputException>().With.Message.Contains("no solver 'auto'")
        );
    }

    [Test]
    public void TurningAnEntryOff_HidesNoTypoInAnotherLayer() =>
        Assert.Throws<InputException>(() =>
            Load("""{ "options": { "baem.guide": "gap" } }""", """{ "plugins": { "approximation": false } }""")
        );

    [TestCase("none", null)]
    [TestCase("error", Severity.Error)]
    public void Severities_ChangeWhatIsReported(string configured, Severity? expected)
    {
        var result = Load($$"""{ "severities": { "FS0006": "{{configured}}", "FS4001": "info" } }""")
            .Solve(Shop, new() { Solver = "neh", Estimator = "lis" });
        Assert.That(
            result.Diagnostics.SingleOrDefault(diagnostic => diagnostic.Id == "FS0006")?.Severity,
            Is.EqualTo(expected)
        );
    }

    [TestCase("""{ "default": {} }""", "Did you mean 'defaults'?")]
    [TestCase("""{ "solver": "neh" }""", "belongs inside 'defaults'")]
    [TestCase("""{ "defaults": { "slover": "neh" } }""", "Did you mean 'solver'?")]
    [TestCase("""{ "defaults": { "estimator": "lis-momnet" } }""", "Did you mean 'lis-moment'?")]
    [TestCase("""{ "defaults": "neh" }""", "must be an object")]
    [TestCase("""{ "defaults": { "solver": { "id": "neh" } } }""", "must be a single value")]
    [TestCase(
        """{ "options": { "random": { "sample": 1 } } }""",
        "Did you mean 'random.samples'?|The only one is 'random.samples'"
    )]
    [TestCase("""{ "options": { "randon": { "samples": 1 } } }""", "Did you mean 'random.samples'?")]
    [TestCase("""{ "options": { "random": { "samples": 0 } } }""", "a whole number of 1 or more")]
    [TestCase("""{ "options": { "beam": { "vector-bits": "265" } } }""", "Did you mean '256'?")]
    [TestCase("""{ "variants": { "v": { "solver": "bean" } } }""", "Did you mean 'beam'?")]
    [TestCase("""{ "plugins": { "search": true } }""", "is not a path")]
    [TestCase("""{ "plugins": ["a"] }""", "must be an object")]
    [TestCase("""{ "plugins": { "serach": false } }""", "Did you mean 'search'?")]
    [TestCase("""{ "severities": { "FS0006": "warn" } }""", "Did you mean 'warning'?")]
    [TestCase("""{ "severities": { "FS9999": "none" } }""", "no diagnostic 'FS9999'")]
    [TestCase("""{ "severities": { "FS3004": "warning" } }""", "cannot be turned down")]
    [TestCase("""{ "formatVersion": 2, "novelty": 1 }""", "newer FlowShop")]
    [TestCase("{\n  \"plugins\": }", @"\(2,14\): error FS0002: This is not valid JSON")]
    [TestCase("", "not valid JSON")]
    [TestCase("[]", "one JSON object")]
    public void AFault_NamesTheFileAndTheRemedy(string json, string pattern)
    {
        var error = Assert.Throws<InputException>(() => Load(json));
        Assert.That(error.Message, Does.Match(pattern));
        Assert.That(error.Diagnostic.Location.File, Does.EndWith("0.json"));
    }

    private static FlowShopEngine Load(params string[] layers)
    {
        using var scratch = new Scratch();
        return Engines.Build(builder =>
            layers
                .Index()
                .ToList()
                .ForEach(layer => builder.AddConfigurationFile(scratch.Write($"{layer.Index}.json", layer.Item)))
        );
    }
}

namespace FlowShop.Tests;

/// <summary>Layers of configuration: how they combine, and what is said of a wrong one.</summary>
public class ConfigurationTests
{
    private static readonly Instance Shop = Instances.Taillard(1);

    [Test]
    public void Layers_GoFromDefaultsThroughVariantsToTheRequest()
    {
        var engine = EngineWithFiles(
            """{ "defaults": { "solver": "neh" }, "options": { "random": { "samples": 2 } } }""",
            """
            // Comments and trailing commas are allowed.
            { "defaults": { "solver": "random" }, "variants": { "more": { "options": { "random.samples": 3 } } }, }
            """
        );

        var byDefault = SamplesOf(engine, new());
        var byVariant = SamplesOf(engine, new() { Variant = "more" });
        var byRequest = SamplesOf(engine, new() { Variant = "more", Options = { ["random.samples"] = "4" } });

        Assert.That(byDefault, Is.EqualTo(2));
        Assert.That(byVariant, Is.EqualTo(3));
        Assert.That(byRequest, Is.EqualTo(4));
    }

    [TestCase("null")]
    [TestCase("false")]
    public void ALaterLayer_TurnsAPluginEntryOff(string off)
    {
        var engine = EngineWithFiles($$"""{ "plugins": { "search": {{off}} } }""");

        Assert.That(engine.Ids(PluginRole.Solver), Does.Contain("random").And.Not.Contain("beam"));
        Assert.That(
            () => engine.Solve(Shop),
            Throws.TypeOf<InputException>().With.Message.Contains("no solver 'auto'")
        );
    }

    [Test]
    public void TurningAnEntryOff_HidesNoTypoInAnotherLayer()
    {
        var withTypo = """{ "options": { "baem.guide": "gap" } }""";
        var turningOff = """{ "plugins": { "approximation": false } }""";

        Assert.Throws<InputException>(() => EngineWithFiles(withTypo, turningOff));
    }

    [TestCase("none", null)]
    [TestCase("error", Severity.Error)]
    public void Severities_ChangeWhatIsReported(string configured, Severity? expected)
    {
        // FS4001 is a plugin's id, which the configuration must accept as it does the host's.
        var engine = EngineWithFiles($$"""{ "severities": { "FS0006": "{{configured}}", "FS4001": "info" } }""");

        // NEH calls no estimator, so choosing one gives FS0006.
        var result = engine.Solve(Shop, new() { Solver = "neh", Estimator = "lis" });

        var neverCalled = result.Diagnostics.SingleOrDefault(diagnostic => diagnostic.Id == "FS0006");
        Assert.That(neverCalled?.Severity, Is.EqualTo(expected));
    }

    [TestCaseSource(nameof(FaultyFiles))]
    public void AFault_NamesTheFileAndTheRemedy(string json, string pattern)
    {
        var error = Assert.Throws<InputException>(() => EngineWithFiles(json));

        Assert.That(error.Message, Does.Match(pattern));
        Assert.That(error.Diagnostic.Location.File, Does.EndWith("0.json"));
    }

    private static TestCaseData[] FaultyFiles() =>
        [
            Case("a misspelt section", """{ "default": {} }""", "Did you mean 'defaults'?"),
            Case("a role at the top", """{ "solver": "neh" }""", "belongs inside 'defaults'"),
            Case("a misspelt role", """{ "defaults": { "slover": "neh" } }""", "Did you mean 'solver'?"),
            Case("a misspelt id", """{ "defaults": { "estimator": "lis-momnet" } }""", "Did you mean 'lis-moment'?"),
            Case("a text for a section", """{ "defaults": "neh" }""", "must be an object"),
            Case("an object for an id", """{ "defaults": { "solver": { "id": "neh" } } }""", "must be a single value"),
            Case(
                "a misspelt option",
                """{ "options": { "random": { "sample": 1 } } }""",
                "Did you mean 'random.samples'?|The only one is 'random.samples'"
            ),
            Case(
                "an option of a misspelt plugin",
                """{ "options": { "randon": { "samples": 1 } } }""",
                "Did you mean 'random.samples'?"
            ),
            Case(
                "an option out of range",
                """{ "options": { "random": { "samples": 0 } } }""",
                "a whole number of 1 or more"
            ),
            Case("a misspelt choice", """{ "options": { "beam": { "vector-bits": "265" } } }""", "Did you mean '256'?"),
            Case("a typo in a variant", """{ "variants": { "v": { "solver": "bean" } } }""", "Did you mean 'beam'?"),
            Case("true for a path", """{ "plugins": { "search": true } }""", "is not a path"),
            Case("an array for a section", """{ "plugins": ["a"] }""", "must be an object"),
            Case("a misspelt entry turned off", """{ "plugins": { "serach": false } }""", "Did you mean 'search'?"),
            Case("a misspelt severity", """{ "severities": { "FS0006": "warn" } }""", "Did you mean 'warning'?"),
            Case("an unknown diagnostic", """{ "severities": { "FS9999": "none" } }""", "no diagnostic 'FS9999'"),
            Case("an error turned down", """{ "severities": { "FS3004": "warning" } }""", "cannot be turned down"),
            Case("a later format", """{ "formatVersion": 2, "novelty": 1 }""", "newer FlowShop"),
            Case("broken JSON", "{\n  \"plugins\": }", @"\(2,14\): error FS0002: This is not valid JSON"),
            Case("an empty file", "", "not valid JSON"),
            Case("an array for the file", "[]", "one JSON object"),
        ];

    private static TestCaseData Case(string fault, string json, string pattern) =>
        new TestCaseData(json, pattern).SetName($"{nameof(AFault_NamesTheFileAndTheRemedy)}({fault})");

    private static object SamplesOf(FlowShopEngine engine, SolveRequest request)
    {
        var result = engine.Solve(Shop, request);
        return result.Plugins.Single(plugin => plugin.Id == "random").Options["samples"];
    }

    /// <summary>Adds each text as a configuration file, named 0.json, 1.json and so on.</summary>
    private static FlowShopEngine EngineWithFiles(params string[] texts)
    {
        using var scratch = new Scratch();
        return Engines.Build(builder =>
        {
            foreach (var (index, text) in texts.Index())
            {
                builder.AddConfigurationFile(scratch.Write($"{index}.json", text));
            }
        });
    }
}

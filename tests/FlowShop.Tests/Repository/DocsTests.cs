using System.Text.Json;
using System.Text.RegularExpressions;
using FlowShop.CodeAnalysis;
using FlowShop.Testing;
using Json.Schema;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FlowShop.Tests;

public class DocsTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(Read("plugins.schema.json"));

    [Test]
    public void EveryDiagnosticId_HasASectionAndNoOtherDoes()
    {
        DiagnosticAnalyzer[] roslyn = [new ExportAnalyzer(), new StaticStateAnalyzer(), new RandomnessAnalyzer()];
        var ids = Engines
            .Shipped.Descriptors.Select(rule => rule.Id)
            .Concat(roslyn.SelectMany(analyzer => analyzer.SupportedDiagnostics).Select(rule => rule.Id))
            .Concat(
                typeof(Experiments.ExperimentDiagnostics)
                    .GetProperties()
                    .Select(rule => ((DiagnosticDescriptor)rule.GetValue(null)).Id)
            );
        Assert.That(Matches(Read("docs/diagnostics.md"), @"(?m)^### (FS\d+)$"), Is.EquivalentTo(ids));
    }

    [Test]
    public void EveryShippedOption_IsInTheTable() =>
        Assert.That(
            Matches(Read("docs/configuration.md").Split("## Options")[1], @"`([a-z-]+\.[a-z-]+)`").Distinct(),
            Is.EquivalentTo(
                Engines.Shipped.Plugins.SelectMany(plugin =>
                    plugin.Options.Select(option => $"{plugin.Id}.{option.Name}")
                )
            )
        );

    [Test]
    public void TheMapOfLemmas_NamesRealTests() =>
        Assert.That(
            Matches(Read("docs/algorithms.md"), @"`(\w+Tests\.\w+)`")
                .Select(name => name.Split('.'))
                .Select(name => typeof(DocsTests).Assembly.GetType($"FlowShop.Tests.{name[0]}")?.GetMethod(name[1])),
            Is.Not.Empty.And.All.Not.Null
        );

    [Test]
    public void Schema_AcceptsTheShippedAndDocumentedFiles() =>
        Assert.That(
            Blocks("configuration.md", "json")
                .Concat([Read("plugins.json"), Read("templates/FlowShop.Templates/content/plugins.json")])
                .Select(IsValid),
            Has.All.True
        );

    [TestCase("""{ "default": {} }""")]
    [TestCase("""{ "defaults": { "slover": "neh" } }""")]
    [TestCase("""{ "plugins": ["a"] }""")]
    [TestCase("""{ "options": { "random": 3 } }""")]
    [TestCase("""{ "variants": { "v": { "samples": 3 } } }""")]
    [TestCase("""{ "severities": { "FS0006": "warn" } }""")]
    [TestCase("""{ "limits": { "running": 0 } }""")]
    public void Schema_RefusesWhatTheHostRefuses(string json)
    {
        using var scratch = new Scratch();
        Assert.That(IsValid(json), Is.False);
        Assert.Throws<InputException>(() =>
            Engines.Build(builder => builder.AddConfigurationFile(scratch.Write("wrong.json", json)))
        );
    }

    [Test]
    public async Task ThePluginGuidesCode_CompilesAndPassesItsOwnTests()
    {
        using var scratch = new Scratch();
        var path = Path.Combine(scratch.Folder, "Guide.dll");
        Compiler.Create("Guide", Blocks("writing-a-plugin.md", "csharp")).EmitTo(path);
        var fixtures = System
            .Reflection.Assembly.LoadFrom(path)
            .GetTypes()
            .Where(type => type.IsSubclassOf(typeof(PluginConformance)))
            .ToList();
        Assert.That(fixtures, Has.Count.EqualTo(3));
        foreach (var fixture in fixtures.Select(Activator.CreateInstance))
        {
            foreach (
                var check in typeof(PluginConformance).GetMethods().Where(method => method.ReturnType == typeof(Task))
            )
            {
                await (Task)check.Invoke(fixture, null);
            }
        }
    }

    [Test]
    public void TheEmbeddingGuidesCode_PrintsWhatThePageSays() =>
        Assert.That(
            Compiler.Run("EmbeddingGuide", string.Concat(Blocks("embedding.md", "csharp"))),
            Is.EqualTo(string.Concat(Blocks("embedding.md", "text")))
        );

    [Test]
    public void TheFormatsPagesShop_IsRead() =>
        Assert.That(
            Identifier.OfRules(Engines.Shipped.ReadText(Blocks("formats.md", "json").Single()).Rules),
            Is.EqualTo(["releases", "setups", "blocking"])
        );

    private static bool IsValid(string json) => Schema.Evaluate(JsonDocument.Parse(json).RootElement).IsValid;

    private static string Read(string path) => File.ReadAllText(Path.Combine(Places.Repository, path));

    private static IEnumerable<string> Blocks(string page, string language) =>
        Matches(Read($"docs/{page}"), $"(?s)```{language}\n(.*?)```");

    private static IEnumerable<string> Matches(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);
}

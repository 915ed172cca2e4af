using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using FlowShop.CodeAnalysis;
using FlowShop.Experiments;
using FlowShop.Testing;
using Json.Schema;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FlowShop.Tests;

/// <summary>Holds the manual to the product: its lists are complete, its links lead somewhere, its code runs.</summary>
public class DocsTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(Read("plugins.schema.json"));

    private static IEnumerable<string> Pages =>
        Directory
            .GetFiles(InRepository("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Append("README.md")
            .Order();

    [Test]
    public void EveryDiagnosticId_HasASectionAndNoOtherDoes()
    {
        DiagnosticAnalyzer[] roslyn = [new ExportAnalyzer(), new StaticStateAnalyzer(), new RandomnessAnalyzer()];
        var ofCompiler = roslyn.SelectMany(analyzer => analyzer.SupportedDiagnostics).Select(kind => kind.Id);
        var ofEngine = Engines.Shipped.Descriptors.Select(descriptor => descriptor.Id);
        var ofExperiments = typeof(ExperimentDiagnostics)
            .GetProperties()
            .Select(property => ((DiagnosticDescriptor)property.GetValue(null)).Id);

        var sections = Captures(Read("docs/diagnostics.md"), @"(?m)^### (FS\d+)$");

        Assert.That(sections, Is.EquivalentTo(ofEngine.Concat(ofCompiler).Concat(ofExperiments)));
    }

    [Test]
    public void EveryShippedOption_IsInTheTable()
    {
        var shipped = Engines.Shipped.Plugins.SelectMany(OptionKeysOf).Distinct();

        var section = Read("docs/configuration.md")
            .Split("\n## ")
            .Single(text => text.StartsWith("Options\n", StringComparison.Ordinal));
        var documented = Captures(section, @"`([a-z-]+\.[a-z-]+)`").Distinct();

        Assert.That(documented, Is.EquivalentTo(shipped));
    }

    [Test]
    public void TheMapOfLemmas_NamesRealTests()
    {
        var names = Captures(Read("docs/algorithms.md"), @"`(\w+Tests\.\w+)`");

        Assert.That(names, Is.Not.Empty);
        Assert.That(names.Where(name => FindTest(name) is null), Is.Empty);
    }

    [Test]
    public void TheContributorsPage_NamesRealFiles()
    {
        var paths = Captures(Read("docs/contributing.md"), @"`((?:src|plugins|tests|docs|benchmarks)/[\w./-]+)`");

        Assert.That(paths, Is.Not.Empty);
        Assert.That(paths.Where(path => !Path.Exists(InRepository(path))), Is.Empty);
    }

    [TestCaseSource(nameof(Pages))]
    public void EveryLink_LeadsToAFileAndAHeading(string page)
    {
        var linksWithinRepository = Captures(Read(page), @"\]\((?!https?:)([^)]+)\)");

        Assert.That(linksWithinRepository.Where(link => !Leads(page, link)), Is.Empty);
    }

    [Test]
    public void Schema_AcceptsTheShippedAndDocumentedFiles()
    {
        string[] files =
        [
            .. Blocks("configuration.md", "json"),
            Read("plugins.json"),
            Read("templates/FlowShop.Templates/content/plugins.json"),
        ];

        Assert.That(files.Select(IsValid), Has.All.True);
    }

    [TestCase("""{ "default": {} }""", TestName = "{m}(unknown key)")]
    [TestCase("""{ "defaults": { "slover": "neh" } }""", TestName = "{m}(unknown role)")]
    [TestCase("""{ "plugins": ["a"] }""", TestName = "{m}(plugins as a list)")]
    [TestCase("""{ "options": { "random": 3 } }""", TestName = "{m}(value with no option)")]
    [TestCase("""{ "variants": { "v": { "samples": 3 } } }""", TestName = "{m}(option outside options)")]
    [TestCase("""{ "severities": { "FS0006": "warn" } }""", TestName = "{m}(unknown severity)")]
    [TestCase("""{ "limits": { "running": 0 } }""", TestName = "{m}(no running solves)")]
    public void Schema_RefusesWhatTheHostRefuses(string json)
    {
        using var scratch = new Scratch();
        var file = scratch.Write("wrong.json", json);

        Assert.That(IsValid(json), Is.False);
        Assert.Throws<InputException>(() => Engines.Build(builder => builder.AddConfigurationFile(file)));
    }

    [TestCase("writing-a-plugin", 3)]
    [TestCase("writing-a-search", 3)]
    [TestCase("tutorial", 1)]
    [TestCase("objectives", 1)]
    [TestCase("constraints", 1)]
    public async Task AGuidesCode_CompilesAndPassesItsOwnTests(string page, int fixtureCount)
    {
        using var scratch = new Scratch();
        var path = Path.Combine(scratch.Folder, $"{page}.dll");
        Compiler.Create(page, Blocks($"{page}.md", "csharp")).EmitTo(path);

        var types = Assembly.LoadFrom(path).GetTypes();
        var fixtures = Array.FindAll(types, type => type.IsSubclassOf(typeof(PluginConformance)));

        Assert.That(fixtures, Has.Length.EqualTo(fixtureCount));
        foreach (var fixture in fixtures.Select(Activator.CreateInstance))
        {
            var checks = Array.FindAll(fixture.GetType().GetMethods(), method => method.ReturnType == typeof(Task));
            foreach (var check in checks)
            {
                await (Task)check.Invoke(fixture, parameters: null);
            }
        }
    }

    [Test]
    public void TheTutorialsComparison_ReachesAVerdictOnItsCode()
    {
        using var scratch = new Scratch();
        scratch.Write("Acme/plugins.json", """{ "plugins": { "acme": "Acme.dll" } }""");
        var plugin = Blocks("tutorial.md", "csharp")[0];
        Compiler.Create("Acme", [plugin]).EmitTo(Path.Combine(scratch.Folder, "Acme", "Acme.dll"));

        // The budget is in iterations here, so that the test is quick and does not depend on the clock.
        var command = Blocks("tutorial.md", "sh")
            .First(block => block.Contains("flowshop compare", StringComparison.Ordinal));
        var quickCommand = Regex.Replace(command, @"--time-limit \S+", "--iterations 30 --json");
        var arguments = quickCommand.Split([' ', '\\', '\n'], StringSplitOptions.RemoveEmptyEntries)[1..];
        var outcome = new ToolProcess(arguments) { Folder = scratch.Folder }.Run();

        Assert.That(outcome.Status, Is.Zero, outcome.Error);
        var comparisons = outcome.Json.GetProperty("comparisons").EnumerateArray().ToList();
        Assert.That(
            comparisons.Select(one => one.GetProperty("baseline").GetString()),
            Is.Not.Empty.And.All.EqualTo("iterated-greedy")
        );
        Assert.That(outcome.Json.GetProperty("plugins").GetRawText(), Does.Contain("acme"));
        Assert.That(outcome.Json.GetProperty("diagnostics").GetArrayLength(), Is.Zero);
    }

    [Test]
    public void TheEmbeddingGuidesCode_PrintsWhatThePageSays()
    {
        var program = string.Concat(Blocks("embedding.md", "csharp"));

        var printed = Compiler.Run("EmbeddingGuide", program);

        Assert.That(printed, Is.EqualTo(string.Concat(Blocks("embedding.md", "text"))));
    }

    [Test]
    public void TheCalendarPagesShop_EndsWhenThePageSays()
    {
        const string End = "2027-01-12 11:00";
        var shop = Engines.Shipped.ReadText(Blocks("calendar.md", "json").Single());

        var printed = Compiler.Run("calendar", $"using FlowShop;\n{Blocks("calendar.md", "csharp").Single()}");

        Assert.That(printed.Trim(), Is.EqualTo(End));
        Assert.That(shop.Clock.Format(shop.ToTime(shop.EarliestEndTick(0))), Is.EqualTo(End));
    }

    [Test]
    public void TheFormatsPagesShop_IsRead()
    {
        var shop = Engines.Shipped.ReadText(Blocks("formats.md", "json").Single());

        Assert.That(Identifier.OfRules(shop.Rules), Is.EqualTo(["releases", "setups", "blocking"]));
    }

    [Test]
    public void TheFormatsPagesTextFiles_AreRead()
    {
        var shops = Blocks("formats.md", "text").Select(text => Engines.Shipped.ReadText(text));

        var timesOfFirstJob = shops.Select(shop => shop.TimesOf(0).ToArray());

        Assert.That(timesOfFirstJob, Has.Exactly(5).Items.And.All.EqualTo(new[] { 12, 35, 8 }));
    }

    /// <summary>A shared option is documented once, under its group.</summary>
    private static IEnumerable<string> OptionKeysOf(PluginInfo plugin) =>
        plugin.Options.Select(option =>
            $"{plugin.OptionGroups.GetValueOrDefault(option.Name, plugin.Id)}.{option.Name}"
        );

    private static MethodInfo FindTest(string classAndMethod)
    {
        var names = classAndMethod.Split('.');
        return typeof(DocsTests).Assembly.GetType($"FlowShop.Tests.{names[0]}")?.GetMethod(names[1]);
    }

    private static bool Leads(string page, string link)
    {
        var fileAndAnchor = link.Split('#');
        var target = fileAndAnchor[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page), fileAndAnchor[0]);
        if (!File.Exists(InRepository(target)))
        {
            return false;
        }

        return fileAndAnchor.Length == 1 || AnchorsOf(target).Contains(fileAndAnchor[1]);
    }

    /// <summary>A heading's anchor is in lower case, with hyphens for spaces and no other punctuation.</summary>
    private static IEnumerable<string> AnchorsOf(string page)
    {
        foreach (var heading in Captures(Read(page), "(?m)^#+ (.*)$"))
        {
            var hyphenated = heading.ToLowerInvariant().Replace(' ', '-');
            yield return Regex.Replace(hyphenated, @"[^\w-]", "");
        }
    }

    private static bool IsValid(string json) => Schema.Evaluate(JsonDocument.Parse(json).RootElement).IsValid;

    private static string InRepository(string path) => Path.Combine(Places.Repository, path);

    private static string Read(string path) => File.ReadAllText(InRepository(path));

    /// <summary>The contents of a page's fenced blocks of one language.</summary>
    private static List<string> Blocks(string page, string language) =>
        Captures(Read($"docs/{page}"), $"(?s)```{language}\n(.*?)```");

    private static List<string> Captures(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];
}

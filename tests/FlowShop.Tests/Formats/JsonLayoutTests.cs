namespace FlowShop.Tests;

/// <summary>JSON from other programs: each key is used, draws a warning, or has the file refused.</summary>
public class JsonLayoutTests
{
    private const string Times = "'times': [[14, 22, 10], [31, 8, 25]]";
    private const string Sized = $"'n': 2, {Times}";
    private const string Shop = "1 2 3 | 1 14 22 10 | 2 31 8 25";

    [Test]
    public void Read_RoutesPastTheLimit_AreRefusedBeforeParsing()
    {
        var routes = string.Join(',', Enumerable.Repeat("[[0, 5], [1, 7]]", 60));

        Assert.That(
            () => Engines.Shipped.ReadText($"[{routes}]", new() { MaxOperations = 100 }),
            Throws.TypeOf<InputException>().With.Message.Contains("FS1006")
        );
    }

    [TestCase($"{{ {Sized}, 'meta': {{ 'seed': 7, 'author': 'A', 'm': 3 }} }}")]
    [TestCase($"{{ {Sized}, 'name': 'A job shop in Leeds', 'problem': 'flow shop' }}")]
    [TestCase($"{{ {Sized}, 'machines': [[0, 1, 2], [0, 1, 2]] }}")]
    [TestCase($"{{ {Sized}, 'factories': 1, 'stages': 3, 'machines': [1, 1, 1] }}")]
    [TestCase($"{{ 'version': 2, 'n': 2, 'data': {{ {Times} }} }}")]
    [TestCase("[{ 'nb_jobs': 2, 'nb_machines': 3, 'durations': [[14, 31], [22, 8], [10, 25]] }]")]
    public void Read_KnownKeys_GiveTheShopWithNoGuess(string json) =>
        Assert.That(TableTests.Describe(Read(json, new() { Strict = true })), Is.EqualTo(Shop));

    [TestCase($"{{ 'due_dates': [50, 60], 'data': {{ {Sized} }} }}")]
    [TestCase($"{{ 'instances': [{{ {Sized} }}], 'due_dates': [50, 60] }}")]
    public void Read_KeysBesideTheOnlyInstance_AreUsed(string json) =>
        Assert.That(Read(json, new() { Strict = true }).DueDates(), Is.EqualTo("50 60"));

    [TestCase($"{{ 'instances': [{{ {Sized} }}, {{ {Sized} }}], 'due_dates': [50, 60] }}", "'due_dates'")]
    [TestCase($"{{ {Sized}, 'due_dates': {{ '1': 50, '2': 60 }} }}", "'due_dates'")]
    [TestCase($"{{ {Sized}, 'setups': {{ 'M1': [[0, 9], [9, 0]] }} }}", "'setups'")]
    [TestCase($"{{ 'data': {{ {Sized} }}, 'setups': {{ 'M1': [[0, 9], [9, 0]] }} }}", "'setups'")]
    [TestCase($"{{ {Sized}, 'setup_times': [[1, 2, 3], [4, 5, 6]] }}", "'setup_times'")]
    [TestCase($"{{ {Sized}, 'setup_times': [[4, 2], [3, 5]] }}", "from a job to itself")]
    [TestCase($"{{ {Sized}, 'constraints': {{ 'no_wait': true }} }}", "'constraints'")]
    [TestCase($"{{ {Sized}, 'constraints': ['no-wait'] }}", "'constraints'")]
    [TestCase($"{{ {Sized}, 'machines': {{ 'Cut': 2 }} }}", "'machines'")]
    [TestCase($"{{ {Sized}, 'route': [2, 1, 0] }}", "'route'")]
    [TestCase($"{{ {Sized}, 'f': 84 }}", "'f'")]
    [TestCase($"{{ {Sized}, 'deadlines': [50, 60] }}", "read as due dates")]
    [TestCase($"{{ {Sized}, 'deadlines': [70, 80], 'due': [50, 60] }}", "'deadlines'")]
    public void Read_KeyThatMayMatter_DrawsAWarning(string json, string warning)
    {
        var shop = Read(json, new() { Instance = "1" });

        Assert.That(TableTests.Describe(shop), Is.EqualTo(Shop));
        Assert.That(shop.Warnings(), Has.One.Contains(warning));
    }

    [Test]
    public void Read_OneRouteForAllJobs_NamesTheMachinesAsAGuess()
    {
        var shop = Read($"{{ {Sized}, 'machines': [[2, 1, 0], [2, 1, 0]] }}");

        Assert.That(TableTests.Describe(shop), Is.EqualTo("2 1 0 | 1 14 22 10 | 2 31 8 25"));
        Assert.That(shop.Warnings(), Has.One.Contains("visits the machines"));
    }

    [TestCase("[2, 3, 1]", 1)]
    [TestCase("['2', '3', '1']", 0)]
    [TestCase("[1, 2, 3]", 0)]
    public void Read_MachinesThatMayBeCounts_AreNamesAsAGuess(string machines, int warnings) =>
        Assert.That(Read($"{{ {Sized}, 'machines': {machines} }}").Warnings(), Has.Count.EqualTo(warnings));

    [TestCase("[[0, 4], [6, 0]]", new[] { 6, 6, 6 })]
    [TestCase("[[[0, 4], [6, 0]], [[0, 1], [7, 0]], [[0, 2], [8, 0]]]", new[] { 6, 7, 8 })]
    public void Read_Setups_AreForAllMachinesOrForEach(string setups, int[] expected)
    {
        var shop = Read($"{{ 'setup_times': {setups}, {Sized} }}", new() { Strict = true });

        Assert.That(TableTests.Describe(shop), Is.EqualTo(Shop));
        Assert.That(shop.SetupTicksBetween(before: 1, job: 0).ToArray(), Is.EqualTo(expected));
    }

    [TestCase("[[[5, 3], [1, 2], [4, 4]], [[7, 2], [6, 4], [3, 3]]]")]
    [TestCase("{ 'instances': [[[5, 3], [1, 2], [4, 4]], [[7, 2], [6, 4], [3, 3]]] }")]
    public void Read_MatricesOfTwoMachines_AreACollection(string json) =>
        Assert.That(
            TableTests.Describe(Read(json, new() { Instance = "2" })),
            Is.EqualTo("1 2 | 1 7 2 | 2 6 4 | 3 3 3")
        );

    [TestCase($"{{ 'num_factories': 2, 'data': {{ {Sized} }} }}", "several factories")]
    [TestCase($"{{ 'instances': [{{ {Sized} }}, {{ {Sized} }}], 'factories': 3 }}", "several factories")]
    [TestCase($"{{ {Sized}, 'f': 2 }}", "several factories")]
    [TestCase($"{{ {Sized}, 'stages': 3, 'machines': [2, 2, 1] }}", "parallel machines")]
    [TestCase($"{{ {Sized}, 'stages': 3, 'machines': [2, 3, 1] }}", "parallel machines")]
    [TestCase($"{{ {Sized}, 'problem': 'job shop' }}", "a job shop")]
    [TestCase($"{{ {Sized}, 'meta': {{ 'problem_type': 'OpenShop' }} }}", "an open shop")]
    [TestCase("[[[0, 5], [1, 6]], [[1, 8], [0, 9]]]", "a job shop")]
    [TestCase("[[[5, 1], [6, 2]], [[8, 2], [9, 1]]]", "a job shop")]
    [TestCase("{ 'jobs': [[['Cut', 5], ['Weld', 6]], [['Weld', 8], ['Cut', 9]]] }", "a job shop")]
    [TestCase("{ 'jobs': [{ 'id': 'A', 'ops': [[0, 5], [1, 6]] }, { 'ops': [[1, 8], [0, 9]] }] }", "a job shop")]
    public void Read_AnotherProblem_IsRefusedByItsName(string json, string name)
    {
        var refusal = Assert.Throws<InputException>(() => Read(json));

        Assert.That(refusal.Diagnostic.Id, Is.EqualTo("FS1011"));
        Assert.That(refusal.Message, Does.Contain(name));
    }

    [Test]
    public void Read_Collection_HoldsEachInstanceToTheLimitByItself()
    {
        var json = $"[{string.Join(',', Enumerable.Repeat($"{{ {Sized} }}", 20))}]";
        var atLimit = new ReadOptions { Instance = "3", MaxOperations = 6 };

        var refusal = Assert.Throws<InputException>(() => Read($"{json} broken", atLimit with { MaxOperations = 5 }));

        Assert.That(TableTests.Describe(Read(json, atLimit)), Is.EqualTo(Shop));
        Assert.That(refusal.Diagnostic.Id, Is.EqualTo("FS1006"));
    }

    [Test]
    public void Read_OwnSetupsPastTheLimit_AreRefusedBeforeParsing()
    {
        const int Jobs = 400;
        var jobs = ListOf(_ => "{ 'times': [1, 2] }");
        var setups = $"{{ 'between': {ListOf(job => $"'{job}'")}, 'times': {ListOf(_ => ListOf(_ => "7"))} }}";
        var json = $"{{ 'formatVersion': 1, 'machines': ['X', 'Y'], 'jobs': {jobs}, 'setups': [{setups}] }}";
        var atLimit = new ReadOptions { MaxOperations = 2 * Jobs * Jobs };
        var lower = atLimit with { MaxOperations = atLimit.MaxOperations - 1 };

        var refusal = Assert.Throws<InputException>(() => Read($"{json} broken", lower));

        Assert.That(Read(json, atLimit).JobCount, Is.EqualTo(Jobs));
        Assert.That(refusal.Diagnostic.Id, Is.EqualTo("FS1006"));

        static string ListOf(Func<int, string> item) => $"[{string.Join(',', Enumerable.Range(1, Jobs).Select(item))}]";
    }

    /// <summary>The cases have single quotes, which are easier to read inside C# strings.</summary>
    private static Instance Read(string json, ReadOptions options = null) =>
        Engines.Shipped.ReadText(json.Replace('\'', '"'), options);
}

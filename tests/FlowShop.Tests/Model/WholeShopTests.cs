using System.Text.Json;
using FlowShop.Experiments;

namespace FlowShop.Tests;

/// <summary>Checks that nothing of a shop is lost where it is copied, saved, sent to a worker or hashed.</summary>
/// <remarks>
/// A new rule, or a new field of the model, fails the first two tests until it is added to <see cref="Features"/>. The
/// other tests then fail for each place that forgets it.
/// </remarks>
public class WholeShopTests
{
    private static readonly Feature[] Features =
    [
        new("job", (shop, number) => shop.AddJob($"Extra {number}", [1, 2])),
        new("time", (shop, number) => shop.SetTime(job: 0, machine: 1, time: Fraction(number))),
        new("weight", (shop, number) => shop.SetWeight(job: 0, weight: Fraction(number))),
        new("release", (shop, number) => shop.SetRelease(job: 1, time: Fraction(number))),
        new("due date", (shop, number) => shop.SetDue(job: 0, time: Fraction(number))),
        new("overdue job", (shop, number) => shop.SetDue(job: 1, time: -Fraction(number))),
        new("setup on every machine", (shop, number) => shop.SetSetup("Frame", "Gate", time: Fraction(number))),
        new("setup on one machine", (shop, number) =>
            shop.SetSetup("Gate", "Frame", time: Fraction(number), machine: 1)
        ),
        new("setup before the first job", (shop, number) => shop.SetFirstSetup("Gate", Fraction(number), machine: 1)),
        new("family that shares setups", ShareSetups),
        new("blocking", (shop, _) => shop.Rules |= ShopRules.Blocking),
        new("no-wait", (shop, _) => shop.Rules |= ShopRules.NoWait),
        new("skipped zeros", (shop, _) => shop.Rules |= ShopRules.SkipZeros),
        new("attributes", (shop, number) =>
            shop.SetAttribute(job: 2, "Width", Fraction(number)).SetAttribute(job: 0, "Colour", "Red")
        ),
        new("deadline", (shop, number) => shop.SetDeadline(job: 2, time: Fraction(number))),
        new("precedence", (shop, number) => shop.AddPrecedence(before: 2 + number, after: 1)),
        new("first job", (shop, number) => shop.SetFirstJob(number)),
        new("last job", (shop, number) => shop.SetLastJob(number)),
        new("name", (shop, number) => shop.Name = $"Week {number}") { ChangesSchedules = false },
        new("family name", (shop, number) => shop.SetFamily(job: 3, $"Steel {number}")) { ChangesSchedules = false },
        new("cut times", (shop, _) => shop.SetTime(job: 3, machine: 0, time: 0.66666666m).HasCutTimes = true)
        {
            ChangesSchedules = false,
        },
        new("clock", PutOnCalendar) { ChangesSchedules = false },
        new("shifts", AddShifts),
        new("closed time", (shop, number) => shop.AddClosedTime(machine: 1, from: Fraction(number), to: 9)),
        new("unbroken machine", (shop, number) => shop.AddClosedTime(null, 20, 21).SetUnbroken(number - 1)),
        new("transport", (shop, number) => shop.SetTransport(machine: 0, Fraction(number))),
        new("progress", AddProgress),
    ];

    /// <summary>Each way in which a shop is taken apart and put together again.</summary>
    private static readonly Dictionary<string, Func<Instance, Instance>> Copies = new()
    {
        ["InstanceBuilder.From"] = shop => InstanceBuilder.From(shop).Build(),
        ["Instance.Subset"] = shop => shop.Subset([.. Enumerable.Range(0, shop.JobCount)]),
        ["shop.json"] = shop => SaveAndRead(shop, "copy.shop.json"),
        ["saved plan"] = shop => SaveAndRead(shop, "plan.json"),
        ["message to a worker"] = SendToWorker,
    };

    private static IEnumerable<string> CopyNames => Copies.Keys;

    private static IEnumerable<string> NamesOfFeaturesThatChangeSchedules =>
        Features.Where(feature => feature.ChangesSchedules).Select(feature => feature.Name);

    [Test]
    public void TheFeatures_SetEveryRule()
    {
        var everyRule = Identifier.OfRules(ShopRules.All & ~ShopRules.FrozenJobs);

        var rulesSet = Identifier.OfRules(ShopWith(Features).Rules);

        Assert.That(rulesSet, Is.EquivalentTo(everyRule), "Add the new rule to Features.");
    }

    [Test]
    public void TheFeatures_SetEveryFieldOfTheModel()
    {
        // It differs in its machines too, which no feature can change.
        var smallest = ShopFields.Of(new InstanceBuilder(machines: 1).AddJob(name: null, [1]).Build());

        var fullest = ShopFields.Of(ShopWith(Features));

        var neverSet = fullest.Keys.Where(field => fullest[field] == smallest[field]);
        Assert.That(neverSet, Is.Empty, "Add a feature that sets the new field.");
    }

    [Test]
    public void ACopy_KeepsAllFeaturesTogether([ValueSource(nameof(CopyNames))] string copy)
    {
        var shop = ShopWith(Features);

        var copied = Copies[copy](shop);

        Assert.That(ShopFields.Of(copied), Is.EquivalentTo(ShopFields.Of(shop)));
    }

    [Test]
    public void ACopy_KeepsEachFeatureAlone([ValueSource(nameof(CopyNames))] string copy)
    {
        foreach (var feature in Features)
        {
            var shop = ShopWith([feature]);

            var copied = Copies[copy](shop);

            Assert.That(ShopFields.Of(copied), Is.EquivalentTo(ShopFields.Of(shop)), feature.Name);
        }
    }

    [Test]
    public void Subset_CutsEveryTableThatHasARowForEachJob()
    {
        // Seven is a prime, so only a table with a row for each job has a length that seven divides.
        var shop = ShopWith(Features);
        Assert.That(shop.JobCount, Is.EqualTo(7));

        var subset = ShopFields.Of(shop.Subset([6, 1, 0]));

        var uncut = subset.Keys.Where(field => ShopFields.CountItems(subset[field]) % shop.JobCount == 0);
        Assert.That(uncut, Is.Empty, "Add the table to RuleTables.Subset.");
    }

    [Test]
    public void WithoutRules_LeavesNoRuleInForce()
    {
        var shop = ShopWith(Features);
        int[] order = [.. Enumerable.Range(0, shop.JobCount)];

        var plain = shop.WithoutRules(ShopRules.All);

        Assert.That(plain.Rules, Is.EqualTo(ShopRules.None), "Add the rule to RuleTables.Without.");
        Assert.That(plain.HasConstraints, Is.False);
        Assert.That(new Evaluator(plain).Evaluate(order), Is.EqualTo(Reference.Cost(shop, order)));
    }

    [TestCaseSource(nameof(NamesOfFeaturesThatChangeSchedules))]
    public void TheHashOfStoredRuns_DependsOn(string featureName)
    {
        var feature = Features.Single(candidate => candidate.Name == featureName);
        Instance[] shops = [ShopWith([]), ShopWith([feature], number: 1), ShopWith([feature], number: 2)];

        // A rule that is only on or off gives the same shop for both numbers.
        var differentShops = shops.DistinctBy(shop => string.Join('\n', ShopFields.Of(shop))).ToList();

        Assert.That(differentShops, Has.Count.GreaterThan(1));
        Assert.That(differentShops.Select(InstanceHash.Of), Is.Unique);
    }

    private static Instance ShopWith(Feature[] features, int number = 1)
    {
        var shop = new InstanceBuilder(["Cut", "Weld"])
            .AddJob("Frame", [12, 30])
            .AddJob("Gate", [25, 0])
            .AddJob("Rail", [6, 17])
            .AddJob("Post", [33, 12])
            .AddJob("Hinge", [2, 3])
            .AddJob("Latch", [4, 1]);
        foreach (var feature in features)
        {
            feature.AddTo(shop, number);
        }

        return shop.Build();
    }

    /// <summary>A number with decimals, where the bare shop has none, shows one that is scaled wrongly.</summary>
    private static decimal Fraction(int number) => number + 0.25m;

    /// <summary>Puts the rail in one family with the hinge or with the latch.</summary>
    private static void ShareSetups(InstanceBuilder shop, int number)
    {
        shop.SetFamily(job: 2, "Zinc");
        shop.SetFamily(job: 3 + number, "Zinc");
        shop.SetSetup("Zinc", "Zinc", time: 3);
    }

    private static void PutOnCalendar(InstanceBuilder shop, int number) =>
        shop.Clock = new Clock(new DateTime(2027, 1, number, 6, 0, 0), TimeSpan.FromHours(number));

    private static void AddShifts(InstanceBuilder shop, int number)
    {
        shop.Clock = new Clock(new DateTime(2027, 3, 26), TimeSpan.FromMinutes(1)) { TimeZone = "Europe/Berlin" };
        shop.AddCalendarRow(CalendarRow.Parse($"Mon-Sat 0{number}:30-14:00"));
        shop.AddCalendarRow(CalendarRow.Parse("2027-04-01..2027-04-02") with { Machine = "Weld", IsClosed = true });
    }

    private static void AddProgress(InstanceBuilder shop, int number)
    {
        shop.SetSetup("Frame", "Gate", time: 5);
        shop.SetNow(40).SetProgress(job: 0, machine: 0, start: Fraction(number), end: 38);
        shop.SetSetupDone(job: 1, machine: 0, time: 2);
    }

    private static Instance SaveAndRead(Instance shop, string fileName)
    {
        var result = Engines.Shipped.Evaluate(Schedule.InListedOrder(shop), new() { Analyze = false });
        using var file = new MemoryStream();
        Engines.Shipped.Export(result, file, fileName);

        file.Position = 0;
        return Engines.Shipped.ReadStream(file, fileName);
    }

    private static Instance SendToWorker(Instance shop)
    {
        var line = JsonSerializer.Serialize(InstanceMessage.Of(shop), JsonFormats.Lines);
        return JsonSerializer.Deserialize<InstanceMessage>(line, JsonFormats.Lines).ToInstance();
    }

    /// <summary>One thing that a shop may have.</summary>
    /// <param name="Name">What it is.</param>
    /// <param name="AddTo">Adds it to a shop. The number is 1 or 2, and each should give it another value.</param>
    private sealed record Feature(string Name, Action<InstanceBuilder, int> AddTo)
    {
        /// <summary>If not, stored runs are reused whatever its value, and the hash leaves it out.</summary>
        public bool ChangesSchedules { get; init; } = true;
    }
}

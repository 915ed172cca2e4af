using System.Text.Json;
using FlowShop.Experiments;

namespace FlowShop.Tests;

/// <summary>What a worker gets of a shop, and what stored runs remember of it.</summary>
public class InstanceCopyTests
{
    // FlowShop 0.1.0 computed these hashes. If one changes, users lose their stored runs.
    private static IEnumerable<TestCaseData> ReleasedHashes =>
        [
            new(PlainShop().Build(), "e2458aca6542d6c72bec6878") { TestName = "Hash_PlainShop_IsAsReleased" },
            new(ShopWithoutSetups(), "a8448e10be116d7f060edc7a") { TestName = "Hash_DueDatesAlone_IsAsReleased" },
            new(ShopWithEveryRule(), "f369826635ba6896ec3021ce") { TestName = "Hash_EveryRule_IsAsReleased" },
        ];

    [TestCaseSource(nameof(ReleasedHashes))]
    public void Hash_IsAsReleased(Instance shop, string hash) => Assert.That(InstanceHash.Of(shop), Is.EqualTo(hash));

    [Test]
    public void Message_ShopWithEveryRule_ArrivesWhole()
    {
        var shop = ShopWithEveryRule();

        var received = SendAsJson(shop);

        Assert.That(InstanceHash.Of(received), Is.EqualTo(InstanceHash.Of(shop)));
        Assert.That(received.Name, Is.EqualTo(shop.Name));
        Assert.That(received.Clock, Is.EqualTo(shop.Clock));
        Assert.That(received.FamilyNames, Is.EqualTo(shop.FamilyNames));
    }

    [Test]
    public void Message_FamiliesWithoutSetups_Arrive()
    {
        var received = SendAsJson(ShopWithoutSetups());

        Assert.That(received.FamilyNames, Is.EqualTo(new[] { "Steel", "Zinc" }));
        Assert.That(received.Rules, Is.EqualTo(ShopRules.None));
    }

    [Test]
    public void Message_FrozenJobs_AreRefused()
    {
        var shop = PlainShop().Build().AfterFreezing([0]);

        Assert.Throws<ArgumentException>(() => InstanceMessage.Of(shop));
    }

    private static Instance SendAsJson(Instance shop)
    {
        var line = JsonSerializer.Serialize(InstanceMessage.Of(shop), JsonFormats.Lines);
        return JsonSerializer.Deserialize<InstanceMessage>(line, JsonFormats.Lines).ToInstance();
    }

    private static InstanceBuilder PlainShop() =>
        new InstanceBuilder(["Cut", "Weld"]).AddJob("Frame", [1, 2]).AddJob("Gate", [3, 4]);

    private static Instance ShopWithoutSetups() =>
        PlainShop().SetDue(0, 9.5m).SetFamily(0, "Steel").SetFamily(1, "Zinc").Build();

    private static Instance ShopWithEveryRule()
    {
        const int Paint = 2;
        var builder = new InstanceBuilder(["Cut", "Weld", "Paint"])
        {
            Name = "line",
            Rules = ShopRules.Blocking | ShopRules.NoWait | ShopRules.SkipZeros,
            Clock = new Clock(new DateTime(2027, 1, 11, 6, 0, 0), TimeSpan.FromMinutes(1)),
        };
        builder.AddJob("Frame", [12, 30.5m, 20], weight: 2).SetFamily(0, "Steel").SetDue(0, 90);
        builder.AddJob("Gate", [25, 0, 18]).SetFamily(1, "Zinc").SetDue(1, 60).SetRelease(1, 15);
        builder.AddJob("Rail", [6, 17, 25], weight: 0.5m).SetFamily(2, "Steel").SetDue(2, -10);
        builder.AddJob("Post", [33, 12, 5]).SetFamily(3, "Zinc");
        builder.SetSetup("Steel", "Steel", 1, Paint);
        builder.SetSetup("Steel", "Zinc", 5, Paint);
        builder.SetSetup("Zinc", "Steel", 20, Paint);
        return builder.Build();
    }
}

namespace FlowShop.Tests;

/// <summary>The columns and keys that stay with the jobs.</summary>
public class AttributeTests
{
    private const string Orders = """
        Order;Customer;Width;Code;Cut;Weld
        A;Acme;1.200,5;007;12,5;30
        B;;-;010;25;8
        C;Müller "&" Co;800;3;6;17
        """;

    private static readonly ReadOptions TwoMachines = new() { MachineColumns = ["Cut", "Weld"] };

    [Test]
    public void AWideTable_KeepsItsOtherColumns()
    {
        var shop = Engines.Shipped.ReadText(Orders, TwoMachines);

        Assert.That(shop.AttributeNames, Is.EqualTo(["Customer", "Width", "Code"]));
        Assert.That(Values(shop, "customer"), Is.EqualTo(["Acme", null, "Müller \"&\" Co"]));
        Assert.That(Values(shop, "Code"), Is.EqualTo(["007", "010", "3"]));
        Assert.That(
            Enumerable.Range(0, 3).Select(job => shop.NumericAttribute(job, "Width")),
            Is.EqualTo(new decimal?[] { 1200.5m, null, 800 })
        );
        Assert.That(shop.Diagnostics.Select(found => found.Message), Has.Some.Contains("Not used for the schedule"));
    }

    [Test]
    public void ALongTable_KeepsOnlyTheColumnsThatHaveOneValueForEachJob()
    {
        var shop = Engines.Shipped.ReadText(
            """
            Job,Machine,Time,Customer,Operator
            A,Cut,4,Acme,Ann
            A,Weld,5,,Bob
            B,Cut,6,,Ann
            B,Weld,7,Zenith,Ann
            """
        );

        Assert.That(shop.AttributeNames, Is.EqualTo(["Customer"]));
        Assert.That(Values(shop, "Customer"), Is.EqualTo(["Acme", "Zenith"]));
        Assert.That(
            shop.Diagnostics.Select(found => found.Message),
            Has.Some.Contains("'Customer' (text), 'Operator' (text)")
        );
    }

    [Test]
    public void TheColumnOfFamilies_IsAnAttributeToo()
    {
        var shop = Engines.Shipped.ReadText("Job,Colour,Cut\nA,Red,1\nB,Blue,2", new() { FamilyColumn = "Colour" });

        Assert.That(Values(shop, "Colour"), Is.EqualTo(["Red", "Blue"]));
    }

    [Test]
    public void AColumnWithoutAHeadingOfItsOwn_IsNotKept()
    {
        var shop = Engines.Shipped.ReadText("Job,Note,,NOTE,Cut,Weld\nA,x,y,z,1,2\nB,u,v,w,3,4", TwoMachines);

        Assert.That(shop.AttributeNames, Is.EqualTo(["Note"]));
        Assert.That(Values(shop, "Note"), Is.EqualTo(["x", "u"]));
    }

    [Test]
    public void OurJson_TakesTextsNumbersAndBooleans()
    {
        var shop = Engines.Shipped.ReadText(
            ShopWith("""{ "Colour": "Red", "Width": 1.50, "Rush": true, "Note": null }""")
        );

        Assert.That(
            shop.AttributeNames.Select(name => shop.Attribute(0, name)),
            Is.EqualTo(["Red", "1.50", "true", null])
        );
    }

    [TestCase("[1]", "jobs[0].attributes", "not an object")]
    [TestCase("""{ "Tags": ["a"] }""", "jobs[0].attributes.Tags", "no attribute")]
    [TestCase("""{ "Colour": "Red", "colour": "Blue" }""", "jobs[0].attributes.colour", "twice")]
    [TestCase("""{ " ": 1 }""", "jobs[0].attributes. ", "blank")]
    public void OurJson_RefusesWrongAttributesWithTheirPlace(string attributes, string place, string message)
    {
        var error = Assert.Throws<InputException>(() => Engines.Shipped.ReadText(ShopWith(attributes)));

        Assert.That(error.Diagnostic.Location.Cell, Is.EqualTo(place));
        Assert.That(error.Message, Does.Contain(message));
    }

    [Test]
    public void OtherJson_KeepsTheListsThatHaveAValueForEachJob()
    {
        var shop = Engines.Shipped.ReadText(
            """{ "p": [[1, 2], [3, 4], [5, 6]], "n": 3, "client": ["a", "b", "c"], "x": [1] }"""
        );

        Assert.That(shop.AttributeNames, Is.EqualTo(["client"]));
        Assert.That(Values(shop, "client"), Is.EqualTo(["a", "b", "c"]));
    }

    [Test]
    public void AnUnknownAttribute_IsAnErrorThatListsTheKnownOnes()
    {
        var shop = Engines.Shipped.ReadText(Orders, TwoMachines);

        Assert.That(
            () => shop.Attribute(0, "Colour"),
            Throws.TypeOf<InputException>().With.Message.Contains("'Customer', 'Width', 'Code'")
        );
    }

    [Test]
    public void ATextThatIsReadAsANumber_IsAnErrorAtItsJob()
    {
        var shop = Engines.Shipped.ReadText(Orders, TwoMachines);

        var error = Assert.Throws<InputException>(() => shop.NumericAttribute(0, "Customer"));

        Assert.That((error.Diagnostic.Location.Job, error.Diagnostic.Location.Line), Is.EqualTo(("A", 2)));
    }

    [Test]
    public void AnAttribute_FollowsItsJobIntoASubset()
    {
        var open = Engines.Shipped.ReadText(Orders, TwoMachines).AfterFreezing([1]);

        Assert.That(Values(open, "Code"), Is.EqualTo(["007", "3"]));
    }

    private static string ShopWith(string attributes) =>
        $$"""{ "formatVersion": 1, "machines": ["Cut"], "jobs": [{ "times": [1], "attributes": {{attributes}} }] }""";

    private static IEnumerable<string> Values(Instance shop, string name) =>
        Enumerable.Range(0, shop.JobCount).Select(job => shop.Attribute(job, name));
}

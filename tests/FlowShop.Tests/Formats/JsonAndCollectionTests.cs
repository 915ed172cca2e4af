using System.Text;
using System.Text.Json;
using Json.Schema;

namespace FlowShop.Tests;

public class JsonAndCollectionTests
{
    private const string Taillards =
        "number of jobs, number of machines, initial seed, upper bound and lower bound :\n2 2 77 9 9\nprocessing times :\n1 2\n3 4\n"
        + "number of jobs, number of machines, initial seed, upper bound and lower bound :\n3 2 78 9 9\nprocessing times :\n5 6 7\n8 9 1\n";

    private const string Library =
        "Two small shops, 1 and 2.\n\n instance tiny\n +++++\n Made up 2x2\n 2 2\n 0 1 1 2\n 0 3 1 4\n +++++\n instance Other\n +++++\n 1 2\n 0 7 1 8\n+++ END +++\n";
    private const string Own =
        """{ "formatVersion": 1, "machines": ["X", "Y"], "jobs": [{ "name": "A", "weight": 2, "times": [1, 2.5] }, { "times": [3, 4] }] }""";

    internal static readonly JsonSchema Schema = JsonSchema.FromText(
        File.ReadAllText(Path.Combine(Places.Repository, "shop.schema.json"))
    );

    [TestCase(Taillards, "1", "1 2 | 1 1 3 | 2 2 4")]
    [TestCase(Taillards, "2", "1 2 | 1 5 8 | 2 6 9 | 3 7 1")]
    [TestCase(Library, "1", "1 2 | 1 1 2 | 2 3 4")]
    [TestCase(Library, "other", "1 2 | 1 7 8")]
    [TestCase("3 2 77 9 9\n5 6 7\n8 9 1", "1", "1 2 | 1 5 8 | 2 6 9 | 3 7 1")]
    [TestCase("[[1, 2.5], [3, 4], [5, 6]]", "1", "1 2 | 1 1 2.5 | 2 3 4 | 3 5 6")]
    [TestCase(
        """{ "p": [[1, 3, 5], [2, 4, 6]], "machines": ["X", "Y"], "weights": [1, 2, 3] }""",
        "1",
        "X Y | 1 1 2 | 2 3 4 w2 | 3 5 6 w3"
    )]
    [TestCase(Own, "1", "X Y | A 1 2.5 w2 | 2 3 4")]
    public void AnInput_IsRead(string text, string instance, string expected) =>
        Assert.That(
            TableTests.Describe(Engines.Shipped.ReadText(text, new() { Instance = instance })),
            Is.EqualTo(expected)
        );

    [TestCase(Library, "third", "one of 'tiny', 'Other'")]
    [TestCase("""{ "p": [[1, 2], [3, null]] }""", "1", "at p[1][1]: error FS1004")]
    [TestCase("[[1, 2], [3]]", "1", "at [1]: error FS1005")]
    [TestCase("""{ "times": [[1, 2], [3, 4]], "machines": [[0, 1], [1, 0]] }""", "1", "job shop")]
    [TestCase("""{ "formatVersion": 2 }""", "1", "Use a newer FlowShop")]
    [TestCase(
        """{ "formatVersion": 1, "machines": ["X"], "jobs": [{ "times": [1], "wieght": 2 }] }""",
        "1",
        "'wieght' is unknown"
    )]
    [TestCase("```json\n[[1, 2, 3], [4, 5, 6]]\n```", "1", "not valid JSON")]
    [TestCase("[[[[[[1]]]]]]", "1", "--max-depth")]
    public void AWrongInput_IsRefused(string text, string instance, string message) =>
        Assert.That(
            Assert
                .Throws<InputException>(() =>
                    Engines.Shipped.ReadText(text, new() { Instance = instance, MaxDepth = 5 })
                )
                .Message,
            Does.Contain(message)
        );

    [TestCaseSource(typeof(Shops), nameof(Shops.Awkward))]
    public void OwnJson_FitsItsSchema_AndReadsBackExactly(Instance shop)
    {
        using var written = new MemoryStream();
        Engines.Shipped.Export(Engines.Shipped.Evaluate(Schedule.InListedOrder(shop)), written, "x.shop.json");
        var read = Engines.Shipped.ReadStream(new MemoryStream(written.ToArray()), "other");
        Assert.That(Schema.Evaluate(JsonDocument.Parse(written.ToArray()).RootElement).IsValid, Is.True);
        Assert.That((read.Name, TableTests.Describe(read)), Is.EqualTo((shop.Name, TableTests.Describe(shop))));
    }

    [TestCase(Taillards)]
    [TestCase(Library)]
    [TestCase(Own)]
    [TestCase("""{ "p": [[1, 3, 5], [2, 4, 6]], "machines": ["X", "Y"], "jobs": 3, "weights": [1, 2, 3] }""")]
    [TestCase("2 2\n1 5 2 6\n1 7 2 8\nReldue\n-1 9 -1 2\n-1 9 -1 3\n")]
    [TestCase("Week,3\n\n,Job,M1,M2,w,Total\n0,\"A\",1.5,2,1,3.5\n1,B,3,,2,3\n2,C,1,7,2,8\n,Total,5.5,9,,14.5\n")]
    [TestCase("Machine;J1;J2\nX;0:10:00;1:20\nY;3 min;-\nDue;4;5\n")]
    [TestCase("job,step,machine,time,weight\nA,1,X,4,2\nA,2,Y,5,2\nB,1,X,6,1\nB,2,Y,7,1\n")]
    [TestCase("1,2,3\n4,5,6\n")]
    [TestCase("2 2\n0 5 1 6\n0 7 1 8\nSSD\nM0\n0 1\n2 0\nM1\n0 3\n4 0\nReldue\n3 9 -1 2\n-1 9 -1 3\n")]
    [TestCase(
        "Job,X,Y,Release,Due\nA,1,2,16/03/2027 2:30 PM,2027-03-17T08:00Z\nB,3,4,08:00,18 Mar 27\nC,5,6,30,20270319"
    )]
    [TestCase(
        """{ "formatVersion": 1, "rules": ["no-wait"], "start": "2027-03-15", "unitSeconds": 60, "machines": ["X"], "jobs": [{ "family": "F", "release": 1, "due": -2, "times": [3] }], "setups": [{ "machine": "X", "between": ["F"], "times": [[1]] }] }"""
    )]
    public void AnyDamage_GivesAShopOrADiagnostic(string text) =>
        Damage(text, 600, damaged =>
            Engines.Shipped.ReadStream(
                new MemoryStream(Encoding.Latin1.GetBytes(damaged)),
                "input",
                new() { Start = text.Contains("2027", StringComparison.Ordinal) ? new DateTime(2027, 3, 15) : null }
            )
        );

    internal static void Damage(string text, int rounds, Func<string, Instance> read)
    {
        var (random, pieces) = (
            new Random(text.Length),
            "0|1|9|,|;|\t| |\n|\"|-|.|:|e|x|[|]|{|}|\0|99999999999999999999|Total|Job|null|\u00ff".Split('|')
        );
        for (var round = 0; round < rounds; round++)
        {
            var damaged = text;
            for (var edits = random.Next(1, 5); edits > 0 && damaged.Length > 0; edits--)
            {
                var at = random.Next(damaged.Length);
                var end = Math.Min(damaged.Length, at + (random.Next(4) == 0 ? random.Next(40) : random.Next(2)));
                damaged =
                    damaged[..at]
                    + (
                        random.Next(5) == 0 ? damaged[at..end] + damaged[at..end]
                        : random.Next(3) == 0 ? ""
                        : pieces[random.Next(pieces.Length)]
                    )
                    + damaged[end..];
            }

            try
            {
                Assert.That(
                    read(damaged).Diagnostics.Where(found => found.Severity == Severity.Error),
                    Is.Empty,
                    damaged
                );
            }
            catch (FlowShopException refusal)
            {
                Assert.That(refusal, Is.InstanceOf<InputException>(), damaged);
            }
        }
    }
}

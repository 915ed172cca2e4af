using System.Text;
using System.Text.Json;
using Json.Schema;

namespace FlowShop.Tests;

/// <summary>The readers of JSON and of texts with several instances, and how all readers bear damaged input.</summary>
public class JsonAndCollectionTests
{
    private const string TaillardCaption =
        "number of jobs, number of machines, initial seed, upper bound and lower bound :\n";

    private const string TaillardCollection =
        TaillardCaption
        + "2 2 77 9 9\nprocessing times :\n1 2\n3 4\n"
        + TaillardCaption
        + "3 2 78 9 9\nprocessing times :\n5 6 7\n8 9 1\n";

    private const string OrLibraryCollection =
        "Two small shops, 1 and 2.\n\n"
        + " instance tiny\n +++++\n Made up 2x2\n 2 2\n 0 1 1 2\n 0 3 1 4\n +++++\n"
        + " instance Other\n +++++\n 1 2\n 0 7 1 8\n"
        + "+++ END +++\n";

    private const string OwnJson =
        """{ "formatVersion": 1, "machines": ["X", "Y"],"""
        + """ "jobs": [{ "name": "A", "weight": 2, "times": [1, 2.5] }, { "times": [3, 4] }] }""";

    private const string OwnJsonWithRules =
        """{ "formatVersion": 1, "rules": ["no-wait"], "start": "2027-03-15", "unitSeconds": 60, "machines": ["X"],"""
        + """ "jobs": [{ "family": "F", "release": 1, "due": -2, "times": [3] }],"""
        + """ "setups": [{ "machine": "X", "between": ["F"], "times": [[1]] }] }""";

    internal static readonly JsonSchema Schema = JsonSchema.FromText(
        File.ReadAllText(Path.Combine(Places.Repository, "shop.schema.json"))
    );

    /// <summary>What <see cref="Damage"/> puts in: digits, marks and words that matter to some reader.</summary>
    private static readonly string[] Insertions =
        "0|1|9|,|;|\t| |\n|\"|-|.|:|e|x|[|]|{|}|\0|99999999999999999999|Total|Job|null|\u00ff".Split('|');

    [TestCase(TaillardCollection, "1", "1 2 | 1 1 3 | 2 2 4", TestName = "{m}(first of Taillard's)")]
    [TestCase(TaillardCollection, "2", "1 2 | 1 5 8 | 2 6 9 | 3 7 1", TestName = "{m}(second of Taillard's)")]
    [TestCase(OrLibraryCollection, "1", "1 2 | 1 1 2 | 2 3 4", TestName = "{m}(OR-Library, by number)")]
    [TestCase(OrLibraryCollection, "other", "1 2 | 1 7 8", TestName = "{m}(OR-Library, by name)")]
    [TestCase("3 2 77 9 9\n5 6 7\n8 9 1", "1", "1 2 | 1 5 8 | 2 6 9 | 3 7 1", TestName = "{m}(Taillard, no caption)")]
    [TestCase("[[1, 2.5], [3, 4], [5, 6]]", "1", "1 2 | 1 1 2.5 | 2 3 4 | 3 5 6", TestName = "{m}(bare JSON matrix)")]
    [TestCase(
        """{ "p": [[1, 3, 5], [2, 4, 6]], "machines": ["X", "Y"], "weights": [1, 2, 3] }""",
        "1",
        "X Y | 1 1 2 | 2 3 4 w2 | 3 5 6 w3",
        TestName = "{m}(JSON matrix with names and weights)"
    )]
    [TestCase(OwnJson, "1", "X Y | A 1 2.5 w2 | 2 3 4", TestName = "{m}(own JSON)")]
    public void Read_GoodInput_GivesTheShop(string text, string instance, string expected)
    {
        var shop = Engines.Shipped.ReadText(text, new() { Instance = instance });

        Assert.That(TableTests.Describe(shop), Is.EqualTo(expected));
    }

    [TestCase(OrLibraryCollection, "third", "one of 'tiny', 'Other'", TestName = "{m}(unknown instance)")]
    [TestCase("""{ "p": [[1, 2], [3, null]] }""", "1", "at p[1][1]: error FS1004", TestName = "{m}(null time)")]
    [TestCase("[[1, 2], [3]]", "1", "at [1]: error FS1005", TestName = "{m}(short row)")]
    [TestCase(
        """{ "times": [[1, 2], [3, 4]], "machines": [[0, 1], [1, 0]] }""",
        "1",
        "job shop",
        TestName = "{m}(job shop)"
    )]
    [TestCase("""{ "formatVersion": 2 }""", "1", "Use a newer FlowShop", TestName = "{m}(newer format)")]
    [TestCase(
        """{ "formatVersion": 1, "machines": ["X"], "jobs": [{ "times": [1], "wieght": 2 }] }""",
        "1",
        "'wieght' is unknown",
        TestName = "{m}(misspelt key)"
    )]
    [TestCase("```json\n[[1, 2, 3], [4, 5, 6]]\n```", "1", "not valid JSON", TestName = "{m}(Markdown fence)")]
    [TestCase("[[[[[[1]]]]]]", "1", "ReadOptions.MaxDepth", TestName = "{m}(nested too deep)")]
    public void Read_BadInput_IsRefused(string text, string instance, string expected)
    {
        var options = new ReadOptions { Instance = instance, MaxDepth = 5 };

        var refusal = Assert.Throws<InputException>(() => Engines.Shipped.ReadText(text, options));

        Assert.That(refusal.Message, Does.Contain(expected));
    }

    [TestCaseSource(typeof(Shops), nameof(Shops.Awkward))]
    public void OwnJson_FitsItsSchema_AndReadsBackExactly(Instance shop)
    {
        var result = Engines.Shipped.Evaluate(Schedule.InListedOrder(shop));
        using var output = new MemoryStream();

        Engines.Shipped.Export(result, output, "x.shop.json");
        var written = output.ToArray();
        var readBack = Engines.Shipped.ReadStream(new MemoryStream(written), "other");

        Assert.That(Schema.Evaluate(JsonDocument.Parse(written).RootElement).IsValid, Is.True);
        Assert.That(readBack.Name, Is.EqualTo(shop.Name));
        Assert.That(TableTests.Describe(readBack), Is.EqualTo(TableTests.Describe(shop)));
    }

    [TestCase(TaillardCollection, TestName = "{m}(Taillard's collection)")]
    [TestCase(OrLibraryCollection, TestName = "{m}(OR-Library collection)")]
    [TestCase(OwnJson, TestName = "{m}(own JSON)")]
    [TestCase(OwnJsonWithRules, TestName = "{m}(own JSON with rules)")]
    [TestCase(
        """{ "p": [[1, 3, 5], [2, 4, 6]], "machines": ["X", "Y"], "jobs": 3, "weights": [1, 2, 3] }""",
        TestName = "{m}(JSON matrix)"
    )]
    [TestCase("2 2\n1 5 2 6\n1 7 2 8\nReldue\n-1 9 -1 2\n-1 9 -1 3\n", TestName = "{m}(pairs with weights)")]
    [TestCase(
        "2 2\n0 5 1 6\n0 7 1 8\nSSD\nM0\n0 1\n2 0\nM1\n0 3\n4 0\nReldue\n3 9 -1 2\n-1 9 -1 3\n",
        TestName = "{m}(pairs with setups)"
    )]
    [TestCase(
        "Week,3\n\n,Job,M1,M2,w,Total\n0,\"A\",1.5,2,1,3.5\n1,B,3,,2,3\n2,C,1,7,2,8\n,Total,5.5,9,,14.5\n",
        TestName = "{m}(table with a title and totals)"
    )]
    [TestCase("Machine;J1;J2\nX;0:10:00;1:20\nY;3 min;-\nDue;4;5\n", TestName = "{m}(table with jobs in columns)")]
    [TestCase(
        "job,step,machine,time,weight\nA,1,X,4,2\nA,2,Y,5,2\nB,1,X,6,1\nB,2,Y,7,1\n",
        TestName = "{m}(table of operations)"
    )]
    [TestCase("1,2,3\n4,5,6\n", TestName = "{m}(table with no headings)")]
    [TestCase(
        "Job,X,Y,Release,Due\nA,1,2,16/03/2027 2:30 PM,2027-03-17T08:00Z\nB,3,4,08:00,18 Mar 27\nC,5,6,30,20270319",
        TestName = "{m}(table with dates)"
    )]
    public void Read_DamagedInput_GivesAShopOrAnInputError(string text)
    {
        var hasDates = text.Contains("2027", StringComparison.Ordinal);
        var options = new ReadOptions { Start = hasDates ? new DateTime(2027, 3, 15) : null };

        // Latin-1 turns the inserted U+00FF into a byte that is never valid in UTF-8.
        Instance Read(string damaged) =>
            Engines.Shipped.ReadStream(new MemoryStream(Encoding.Latin1.GetBytes(damaged)), "input", options);

        Damage(text, rounds: 600, Read);
    }

    /// <summary>Reads many damaged copies of a text. Each must give a shop with no error, or an input error.</summary>
    internal static void Damage(string text, int rounds, Func<string, Instance> read)
    {
        var random = new Random(text.Length);
        for (var round = 0; round < rounds; round++)
        {
            var damaged = text;
            var edits = random.Next(1, 5);
            for (var edit = 0; edit < edits; edit++)
            {
                damaged = EditOnce(damaged, random);
            }

            try
            {
                var errors = read(damaged).Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error);
                Assert.That(errors, Is.Empty, damaged);
            }
            catch (FlowShopException refusal)
            {
                Assert.That(refusal, Is.InstanceOf<InputException>(), damaged);
            }
        }
    }

    /// <summary>Doubles, deletes or replaces a part of the text, which is usually one character or none.</summary>
    private static string EditOnce(string text, Random random)
    {
        if (text.Length == 0)
        {
            return text;
        }

        var start = random.Next(text.Length);
        var isLongPart = random.Next(4) == 0;
        var length = random.Next(isLongPart ? 40 : 2);
        var end = Math.Min(text.Length, start + length);
        return text[..start] + PickReplacement(text[start..end], random) + text[end..];
    }

    private static string PickReplacement(string part, Random random)
    {
        if (random.Next(5) == 0)
        {
            return part + part;
        }

        return random.Next(3) == 0 ? "" : Insertions[random.Next(Insertions.Length)];
    }
}

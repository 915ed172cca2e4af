using System.Text;

namespace FlowShop.Tests;

public class MatrixReaderTests
{
    private const string Plain = "3 2\n1 2 3\n4 5 6.5\n";
    private const string Jobs = "1 4|2 5|3 6.5";

    [TestCase(Plain)]
    [TestCase("3 2\n1 4\n2 5\n3 6.5")]
    [TestCase("# a title\r\n\r\n 3\t2 \r\n+1\u00A02.00 03 # first machine\r\n4 5e0 65E-1\r\n\r\n\u001A")]
    [TestCase("3 2\r1 2 3\r4 5 6.5\r")]
    public void Read_TellsTheShapeFromTheRows(string text)
    {
        var shop = Engines.Shipped.ReadText(text);
        Assert.That((shop.Name, Show(shop)), Is.EqualTo(("shop", Jobs)));
        Assert.That(shop.Diagnostics, Is.Empty);
    }

    [Test]
    public void Read_TakesEveryUnicodeEncoding(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE")] string name
    )
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.That(
            Show(
                Engines.Shipped.ReadStream(
                    new MemoryStream([.. encoding.GetPreamble(), .. encoding.GetBytes(Plain)]),
                    "shop"
                )
            ),
            Is.EqualTo(Jobs)
        );
    }

    [TestCase("2 2\n1 2\n3 4", "1 3|2 4", "1 2|3 4")]
    [TestCase("3 2\n1 2 3 4 5 6", "1 4|2 5|3 6", "1 2|3 4|5 6")]
    public void Read_WhereBothWaysFit_SaysWhichItTookAndObeysTheFlag(string text, string assumed, string asked)
    {
        var (guessed, told) = (
            Engines.Shipped.ReadText(text),
            Engines.Shipped.ReadText(text, new() { JobsIn = JobsIn.Rows })
        );
        Assert.That((Show(guessed), Show(told)), Is.EqualTo((assumed, asked)));
        Assert.That(
            Engines.Shipped.Evaluate(Schedule.InListedOrder(guessed)).Diagnostics[0].Message,
            Does.Contain("--jobs-in rows")
        );
        Assert.That(told.Diagnostics, Is.Empty);
    }

    [Test]
    public void Read_WithTheFlag_TakesASizeLineThatGivesMachinesFirstAndSaysSo()
    {
        var shop = Engines.Shipped.ReadText("2 3\n1 2 3\n4 5 6.5", new() { JobsIn = JobsIn.Columns });
        Assert.That(Show(shop), Is.EqualTo(Jobs));
        Assert.That(shop.Diagnostics.Single().Message, Does.Contain("3 jobs on 2 machines"));
    }

    [TestCase("", "shop.txt: error FS1002")]
    [TestCase(" \n# nothing\n", "shop.txt: error FS1002")]
    [TestCase("hello world", "shop.txt: error FS1003: No reader knows")]
    [TestCase("1 2 3\n4 5", "shop.txt(1): error FS1003: The first line has 3 values")]
    [TestCase("0 2\n", "shop.txt(1,1): error FS1004: The number of jobs is '0'")]
    [TestCase("2 -2\n", "shop.txt(1,3): error FS1004: The number of machines is '-2'")]
    [TestCase("2000000000 2000000000\n1 2 3", "shop.txt(1): error FS1006")]
    [TestCase("3 2\n", "shop.txt(1): error FS1005: The input ends after 0 values")]
    [TestCase(
        "3 2\n1 2 3\n",
        "shop.txt(2): error FS1005: The input ends after 3 values, but 3 jobs on 2 machines need 6"
    )]
    [TestCase("3 2\n1 2 3\n4 5", "shop.txt(3): error FS1005: This row has 2 values")]
    [TestCase("4 2\n1 2 3\n4 5 6 7 8", "shop.txt(2): error FS1005: This row has 3 values")]
    [TestCase("3 2\n1 2 3\n4 5 6\n7 8 9", "shop.txt(4): error FS1005: The input goes on here")]
    [TestCase("3 2\n1 2 3\n\n4 -14 6", "shop.txt(4,3), job 2, machine 2: error FS1004: The time -14 is negative")]
    [TestCase("3 2\n1 tbd 3\n4 5 6", "shop.txt(2,3): error FS1004: 'tbd' is not a number")]
    [TestCase("3 2\n1 NaN 3\n4 5 6", "shop.txt(2,3): error FS1004")]
    [TestCase("3 2\n1 1,234 3\n4 5 6", "use a point for decimals")]
    [TestCase("3 2\n1 1e-40 3\n4 5 6", "shop.txt(2,3): error FS1006")]
    [TestCase("3 2\n1 1.00000000000000000000000000001 3\n4 5 6", "shop.txt(2,3): error FS1006")]
    [TestCase("3 2\n1 1e40 3\n4 5 6", "shop.txt(2,3): error FS1006")]
    [TestCase("2 1\n900000000000000000 900000000000000000", "limit of 10^18")]
    public void Read_BadInput_GivesThePlaceAndTheCause(string text, string expected) =>
        Assert.That(
            () => Engines.Shipped.ReadText(text),
            Throws.TypeOf<InputException>().With.Message.Contains(expected)
        );

    [Test]
    public void Read_KeepsTheLimits()
    {
        Assert.That(
            () => Engines.Shipped.ReadText(Plain, new() { MaxBytes = 10 }),
            Throws.TypeOf<InputException>().With.Message.Contains("limit of 10 bytes")
        );
        Assert.That(
            () => Engines.Shipped.ReadText(Plain, new() { MaxOperations = 5 }),
            Throws.TypeOf<InputException>().With.Message.Contains("limit of 5 operations")
        );
    }

    [TestCase(Plain)]
    [TestCase(PairsReaderTests.Weighted)]
    public void Read_OfMutatedText_GivesAnInstanceOrAnInputError(string original)
    {
        var (random, read) = (new Random(1), 0);
        for (var round = 0; round < 2000; round++)
        {
            var text = original.ToList();
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(text.Count);
                text.RemoveRange(at, random.Next(2));
                text.InsertRange(at, random.GetItems("0123456789 \n\r\0.-e#,x".AsSpan(), random.Next(3)));
            }

            try
            {
                read += Math.Sign(Engines.Shipped.ReadText(string.Concat(text)).JobCount);
            }
            catch (InputException)
            {
                // Any other exception fails the test.
            }
        }

        Assert.That(read, Is.InRange(50, 1900));
    }

    [TestCase("taillard:0")]
    [TestCase("taillard:121")]
    [TestCase("taillard:x")]
    public void Read_AnUnknownTaillardNumber_GivesTheRange(string name) =>
        Assert.That(
            () => Engines.Shipped.Read(name),
            Throws.TypeOf<InputException>().With.Message.Contains("taillard:1 to taillard:120")
        );

    internal static string Show(Instance shop) =>
        string.Join(
            '|',
            Enumerable
                .Range(0, shop.JobCount)
                .Select(job =>
                    string.Join(
                        ' ',
                        shop.TimesOf(job).ToArray().Select(time => FormattableString.Invariant($"{shop.ToTime(time)}"))
                    )
                )
        );
}

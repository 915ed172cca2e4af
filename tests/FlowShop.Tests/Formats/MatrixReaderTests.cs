using System.Text;

namespace FlowShop.Tests;

/// <summary>The reader of a size line and a matrix, and the reader of Taillard's instances by number.</summary>
public class MatrixReaderTests
{
    private const string MachineRows = "3 2\n1 2 3\n4 5 6.5\n";

    /// <summary>The shop of <see cref="MachineRows"/>, as <see cref="Show"/> gives it.</summary>
    private const string ExpectedTimes = "1 4|2 5|3 6.5";

    [TestCase(MachineRows, TestName = "{m}(a row for each machine)")]
    [TestCase("3 2\n1 4\n2 5\n3 6.5", TestName = "{m}(a row for each job)")]
    [TestCase(
        "# a title\r\n\r\n 3\t2 \r\n+1\u00A02.00 03 # first machine\r\n4 5e0 65E-1\r\n\r\n\u001A",
        TestName = "{m}(comments, odd blanks and odd numbers)"
    )]
    [TestCase("3 2\r1 2 3\r4 5 6.5\r", TestName = "{m}(carriage returns alone)")]
    public void Read_TellsTheShapeFromTheRows(string text)
    {
        var shop = Engines.Shipped.ReadText(text);

        Assert.That(shop.Name, Is.EqualTo("shop"));
        Assert.That(Show(shop), Is.EqualTo(ExpectedTimes));
        Assert.That(shop.Diagnostics, Is.Empty);
    }

    [Test]
    public void Read_TakesEveryUnicodeEncoding(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE")] string name
    )
    {
        var encoding = Encoding.GetEncoding(name);
        var input = new MemoryStream([.. encoding.GetPreamble(), .. encoding.GetBytes(MachineRows)]);

        var shop = Engines.Shipped.ReadStream(input, "shop");

        Assert.That(Show(shop), Is.EqualTo(ExpectedTimes));
    }

    [TestCase("2 2\n1 2\n3 4", "1 3|2 4", "1 2|3 4", TestName = "{m}(square)")]
    [TestCase("3 2\n1 2 3 4 5 6", "1 4|2 5|3 6", "1 2|3 4|5 6", TestName = "{m}(all on one line)")]
    public void Read_WhereBothWaysFit_SaysWhichItTookAndObeysJobsIn(string text, string byMachine, string byJob)
    {
        var guessed = Engines.Shipped.ReadText(text);
        var told = Engines.Shipped.ReadText(text, new() { JobsIn = JobsIn.Rows });
        var resultOfGuessed = Engines.Shipped.Evaluate(Schedule.InListedOrder(guessed));

        Assert.That(Show(guessed), Is.EqualTo(byMachine));
        Assert.That(resultOfGuessed.Diagnostics[0].Message, Does.Contain("ReadOptions.JobsIn = JobsIn.Rows"));
        Assert.That(Show(told), Is.EqualTo(byJob));
        Assert.That(told.Diagnostics, Is.Empty);
    }

    [Test]
    public void Read_WithJobsIn_TakesASizeLineThatGivesMachinesFirstAndSaysSo()
    {
        var shop = Engines.Shipped.ReadText("2 3\n1 2 3\n4 5 6.5", new() { JobsIn = JobsIn.Columns });

        Assert.That(Show(shop), Is.EqualTo(ExpectedTimes));
        Assert.That(shop.Diagnostics.Single().Message, Does.Contain("3 jobs on 2 machines"));
    }

    [TestCase("", "shop.txt: error FS1002", TestName = "{m}(empty)")]
    [TestCase(" \n# nothing\n", "shop.txt: error FS1002", TestName = "{m}(only a comment)")]
    [TestCase("hello world", "shop.txt: error FS1003: No reader knows", TestName = "{m}(prose)")]
    [TestCase("1 2 3\n4 5", "shop.txt(1): error FS1003: The first line has 3 values", TestName = "{m}(long size line)")]
    [TestCase("0 2\n", "shop.txt(1,1): error FS1004: The number of jobs is '0'", TestName = "{m}(no jobs)")]
    [TestCase(
        "2 -2\n",
        "shop.txt(1,3): error FS1004: The number of machines is '-2'",
        TestName = "{m}(negative number of machines)"
    )]
    [TestCase("2000000000 2000000000\n1 2 3", "shop.txt(1): error FS1006", TestName = "{m}(huge size)")]
    [TestCase("3 2\n", "shop.txt(1): error FS1005: The input ends after 0 values", TestName = "{m}(no rows)")]
    [TestCase(
        "3 2\n1 2 3\n",
        "shop.txt(2): error FS1005: The input ends after 3 values, but 3 jobs on 2 machines need 6",
        TestName = "{m}(missing row)"
    )]
    [TestCase("3 2\n1 2 3\n4 5", "shop.txt(3): error FS1005: This row has 2 values", TestName = "{m}(short row)")]
    [TestCase(
        "4 2\n1 2 3\n4 5 6 7 8",
        "shop.txt(2): error FS1005: This row has 3 values",
        TestName = "{m}(uneven rows with the right total)"
    )]
    [TestCase(
        "3 2\n1 2 3\n4 5 6\n7 8 9",
        "shop.txt(4): error FS1005: The input goes on here",
        TestName = "{m}(extra row)"
    )]
    [TestCase(
        "3 2\n1 2 3\n\n4 -14 6",
        "shop.txt(4,3), job 2, machine 2: error FS1004: The time -14 is negative",
        TestName = "{m}(negative time)"
    )]
    [TestCase("3 2\n1 tbd 3\n4 5 6", "shop.txt(2,3): error FS1004: 'tbd' is not a number", TestName = "{m}(word)")]
    [TestCase("3 2\n1 NaN 3\n4 5 6", "shop.txt(2,3): error FS1004", TestName = "{m}(NaN)")]
    [TestCase("3 2\n1 1,234 3\n4 5 6", "use a point for decimals", TestName = "{m}(comma in a number)")]
    [TestCase("3 2\n1 1e-40 3\n4 5 6", "shop.txt(2,3): error FS1006", TestName = "{m}(tiny time)")]
    [TestCase(
        "3 2\n1 1.00000000000000000000000000001 3\n4 5 6",
        "shop.txt(2,3): error FS1006",
        TestName = "{m}(too many digits)"
    )]
    [TestCase("3 2\n1 1e40 3\n4 5 6", "shop.txt(2,3): error FS1006", TestName = "{m}(huge time)")]
    [TestCase("2 1\n900000000000000000 900000000000000000", "limit of 10^18", TestName = "{m}(huge sum)")]
    public void Read_BadInput_GivesThePlaceAndTheCause(string text, string expected) =>
        Assert.That(
            () => Engines.Shipped.ReadText(text),
            Throws.TypeOf<InputException>().With.Message.Contains(expected)
        );

    [Test]
    public void Read_KeepsTheLimits()
    {
        Assert.That(
            () => Engines.Shipped.ReadText(MachineRows, new() { MaxBytes = 10 }),
            Throws.TypeOf<InputException>().With.Message.Contains("limit of 10 bytes")
        );
        Assert.That(
            () => Engines.Shipped.ReadText(MachineRows, new() { MaxOperations = 5 }),
            Throws.TypeOf<InputException>().With.Message.Contains("limit of 5 operations")
        );
    }

    [TestCase(MachineRows, TestName = "{m}(matrix)")]
    [TestCase(PairsReaderTests.Weighted, TestName = "{m}(pairs)")]
    public void Read_OfMutatedText_GivesAnInstanceOrAnInputError(string original)
    {
        var random = new Random(1);

        var readable = Enumerable.Range(0, 2000).Count(_ => IsReadable(Mutate(original, random)));

        // Both outcomes must be common, or the mutations would test little.
        Assert.That(readable, Is.InRange(50, 1900));
    }

    [TestCase("taillard:0")]
    [TestCase("taillard:121")]
    [TestCase("taillard:x")]
    public void Read_AnUnknownTaillardNumber_GivesTheRange(string name) =>
        Assert.That(
            () => Engines.Shipped.Read(name),
            Throws.TypeOf<InputException>().With.Message.Contains("taillard:1 to taillard:120")
        );

    /// <summary>A shop's times, with spaces between the machines and bars between the jobs.</summary>
    internal static string Show(Instance shop)
    {
        string ShowTime(long ticks) => FormattableString.Invariant($"{shop.ToTime(ticks)}");
        string ShowJob(int job) => string.Join(' ', shop.TimesOf(job).ToArray().Select(ShowTime));

        return string.Join('|', Enumerable.Range(0, shop.JobCount).Select(ShowJob));
    }

    /// <summary>Makes up to three edits, each of which removes up to one character and inserts up to two.</summary>
    private static string Mutate(string original, Random random)
    {
        const string Alphabet = "0123456789 \n\r\0.-e#,x";

        var text = original.ToList();
        var edits = random.Next(1, 4);
        for (var edit = 0; edit < edits; edit++)
        {
            var index = random.Next(text.Count);
            text.RemoveRange(index, count: random.Next(2));
            text.InsertRange(index, random.GetItems(Alphabet.AsSpan(), length: random.Next(3)));
        }

        return string.Concat(text);
    }

    /// <summary>Any exception but an <see cref="InputException"/> passes through, and fails the test.</summary>
    private static bool IsReadable(string text)
    {
        try
        {
            return Engines.Shipped.ReadText(text).JobCount > 0;
        }
        catch (InputException)
        {
            return false;
        }
    }
}

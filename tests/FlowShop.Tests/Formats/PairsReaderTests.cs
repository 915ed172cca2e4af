namespace FlowShop.Tests;

/// <summary>The reader of machine-and-time pairs, and of the sections after them.</summary>
public class PairsReaderTests
{
    /// <summary>Three jobs with the weights 2, 0 and 0.25.</summary>
    public const string Weighted =
        "3 2\n1 7 2 4\n1 2 2 5\n1 3 2 6.5\nReldue\n-1\t90\t-1\t2\n-1 -1 -1 0\n0 20 -1 0.25\nLB 12\n";

    [Test]
    public void Read_TakesWeightsAndDueDates()
    {
        var tool = new ToolProcess("evaluate", "-", "--objective", "weighted-completion", "--json")
        {
            Input = Weighted,
        };

        var shop = Engines.Shipped.ReadText(Weighted);
        var weightedCompletion = tool.Run().Json.GetProperty("value").GetDecimal();

        Assert.That(MatrixReaderTests.Show(shop), Is.EqualTo("7 4|2 5|3 6.5"));
        Assert.That(shop.HasDueDates);

        // The jobs end at 11, 16 and 22.5, which gives 2 × 11 + 0 × 16 + 0.25 × 22.5.
        Assert.That(weightedCompletion, Is.EqualTo(27.625m));
    }

    [TestCase("2 3\n0 7 1 8 2 9\n0 4 1 5 2 6", "7 8 9|4 5 6", "1 2 3", TestName = "{m}(machines from 0)")]
    [TestCase("2 3\n3 7 1 8 2 9\n3 4 1 5 2 6", "7 8 9|4 5 6", "3 1 2", TestName = "{m}(last machine first)")]
    [TestCase(
        "4 2\n1 5 2 6\n1 7 2 8\n1 9 2 3\n1 4 2 4",
        "5 6|7 8|9 3|4 4",
        "1 2",
        TestName = "{m}(pairs with rows as long as a matrix's)"
    )]
    [TestCase("4 2\n1 5 2 6\n1 7 2 8", "1 1|5 7|2 2|6 8", "1 2", TestName = "{m}(a matrix that looks like pairs)")]
    public void Read_TellsPairsFromAMatrixAndKeepsTheRoute(string text, string times, string machines)
    {
        var shop = Engines.Shipped.ReadText(text);

        Assert.That(MatrixReaderTests.Show(shop), Is.EqualTo(times));
        Assert.That(string.Join(' ', shop.MachineNames), Is.EqualTo(machines));
        Assert.That(shop.Weights.ToArray(), Has.All.EqualTo(1));
    }

    [TestCase(
        "2 2\n1 7 2 4\n2 2 1 5",
        "(3,1): error FS1011: Job 2 visits the machines in another order than job 1, so this is a job shop",
        TestName = "{m}(job shop)"
    )]
    [TestCase("2 2\n1 7 2 4\n1 2 1 5", "(3): error FS1004", TestName = "{m}(a machine named twice)")]
    [TestCase("3 2\n1 7 2 4\n1 2 2 5", "There are 2 lines of pairs", TestName = "{m}(missing job)")]
    [TestCase(
        "6 3\n1 7 2 4 3 1\n1 2 2 5 3 1\n1 2 2 5 3 1",
        "There are 3 lines of pairs",
        TestName = "{m}(half the jobs, which would make a matrix)"
    )]
    [TestCase("2 2\n1 7 2 4\nx 2 2 5", "(3): error FS1004", TestName = "{m}(a letter for a machine)")]
    [TestCase("3 2\n0 3 1\n0 5 1 6\n0 1 1 2", "(2): error FS1005", TestName = "{m}(short first line)")]
    [TestCase("3 2\n1 2 3\n4 5 6\nReldue\n-1 -1 -1 2", "follows a matrix", TestName = "{m}(Reldue after a matrix)")]
    [TestCase("2 2\n1 7 2 4\n1 2 2", "(3): error FS1005", TestName = "{m}(short last line)")]
    [TestCase("1 2\n1 7 2 -4", "(2,7), job 1, machine 2: error FS1004", TestName = "{m}(negative time)")]
    [TestCase("2 1\n1 7\n1 8\nReldue\n-1 5 -1 1", "(4): error FS1005", TestName = "{m}(Reldue lacks a job)")]
    [TestCase("1 1\n1 7\nReldue\n-1 5 -1 -2", "The weight -2 is negative", TestName = "{m}(negative weight)")]
    [TestCase("1 1\n1 7\nReldue\n3 5 9 2", "a deadline that must be met", TestName = "{m}(deadline)")]
    [TestCase("2 1\n1 7\n1 8\nSSD\nM0\n0 1", "Matrix 1 lacks the line for job 2", TestName = "{m}(SSD lacks a job)")]
    [TestCase("1 1\n1 7\nWeights\n2", "'Weights' is not expected", TestName = "{m}(unknown section)")]
    public void Read_BadInput_GivesThePlaceAndTheCause(string text, string expected) =>
        Assert.That(
            () => Engines.Shipped.ReadText(text),
            Throws.TypeOf<InputException>().With.Message.Contains(expected)
        );
}

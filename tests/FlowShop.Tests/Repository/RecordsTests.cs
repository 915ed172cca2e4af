namespace FlowShop.Tests;

public class RecordsTests
{
    /// <summary>The instances are not in the repository, so the makespans themselves cannot be checked here.</summary>
    [Test]
    public void EachRecord_IsAnOrderOfItsJobs_AndBelowThePreviousValue()
    {
        var rows = File.ReadLines(Path.Combine(Places.Repository, "benchmarks/records.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToList();
        static int Number(string text) => int.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
        Assert.That(rows.Select(row => row[0]), Is.Not.Empty.And.Unique);
        Assert.That(
            rows,
            Has.All.Matches<string[]>(row =>
                row[2].Split(' ').Select(Number).Order().SequenceEqual(Enumerable.Range(1, Number(row[0][3..6])))
                && Number(row[1]) < Number(row[^1])
            )
        );
    }
}

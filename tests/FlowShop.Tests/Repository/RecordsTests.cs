using System.Globalization;

namespace FlowShop.Tests;

/// <summary>The instances are not in the repository, so the records' makespans themselves are not checked.</summary>
public class RecordsTests
{
    [Test]
    public void EachRecord_IsAnOrderOfItsJobs_AndBelowThePreviousValue()
    {
        var lines = File.ReadLines(Path.Combine(Places.Repository, "benchmarks/records.csv"));
        var rows = lines.Skip(1).Select(line => line.Split(',')).ToList();

        Assert.That(rows.Select(row => row[0]), Is.Not.Empty.And.Unique);
        foreach (var row in rows)
        {
            // A name such as VFR100_20_1 has the number of jobs after its three letters.
            var name = row[0];
            var jobCount = Number(name[3..6]);
            var makespan = Number(row[1]);
            var sequence = row[2].Split(' ').Select(Number);
            var previousBest = Number(row[^1]);

            Assert.That(sequence.Order(), Is.EqualTo(Enumerable.Range(1, jobCount)), name);
            Assert.That(makespan, Is.LessThan(previousBest), name);
        }
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}

namespace FlowShop.Tests;

/// <summary>What the decomposer 'bottleneck' promises beyond Lemma 2.1.</summary>
public class BottleneckTests
{
    /// <summary>The job of a machine that a matching leaves uncovered.</summary>
    private const int NoJob = -1;

    [Test]
    public void FirstTerm_IsAsHeavyAsAnyMatchingAllows()
    {
        var shops = Shops.Any(mostJobs: 4, mostMachines: 4);
        shops.ForAll(count: 300, shop =>
        {
            var heaviest = Matchings(shop, firstJobs: []).Max(matching => LargestWeight(shop, matching));

            var terms = Decompose(shop, "bottleneck").Terms;

            // A shop with no work has no terms.
            var firstWeight = terms.IsEmpty ? 0 : terms[0].Weight;
            Assert.That(firstWeight, Is.EqualTo(heaviest));
        });
    }

    [Test]
    public void Terms_AreFewerThanKonigs()
    {
        var shop = Instances.Taillard(51);

        var bottleneckCount = Decompose(shop, "bottleneck").Terms.Length;
        var konigCount = Decompose(shop, "konig").Terms.Length;

        Assert.That(bottleneckCount, Is.LessThan(konigCount / 2));
    }

    private static Decomposition Decompose(Instance shop, string decomposer) =>
        Engines.Shipped.Decompose(shop, new SolveRequest { Decomposer = decomposer }).Decomposition;

    /// <summary>Every matching, as the job of each machine, in which the first machines have the given jobs.</summary>
    private static IEnumerable<int[]> Matchings(Instance shop, int[] firstJobs)
    {
        if (firstJobs.Length == shop.MachineCount)
        {
            return [firstJobs];
        }

        var choices = Enumerable.Range(0, shop.JobCount).Except(firstJobs).Append(NoJob);
        return choices.SelectMany(job => Matchings(shop, [.. firstJobs, job]));
    }

    /// <summary>The least of a matching's times, and of the slack of each machine and job outside it.</summary>
    private static long LargestWeight(Instance shop, int[] jobOfMachine)
    {
        var limits = new List<long>();
        foreach (var (machine, job) in jobOfMachine.Index())
        {
            limits.Add(job == NoJob ? shop.TrivialBound - shop.MachineLoads[machine] : shop.Time(job, machine));
        }

        foreach (var uncoveredJob in Enumerable.Range(0, shop.JobCount).Except(jobOfMachine))
        {
            limits.Add(shop.TrivialBound - shop.JobLengths[uncoveredJob]);
        }

        return limits.Min();
    }
}

using CsCheck;

namespace FlowShop.Tests;

/// <summary>A job of an earlier order moves only if that gains enough.</summary>
public class SteadinessTests
{
    [TestCase(0, "C B A", 22)]
    [TestCase(1, "B C A", 23)]
    [TestCase(14, "B C A", 23)]
    [TestCase(15, "A B C", 38)]
    public void AMove_MustGainMoreThanTheLeast(int leastGain, string expected, int value)
    {
        var shop = new InstanceBuilder(1).AddJob("A", [10]).AddJob("B", [3]).AddJob("C", [2]).Build();

        var result = Solve(shop, "weighted-completion", shop.JobNames, leastGain);

        Assert.That((string.Join(' ', result.Schedule.JobNames), result.Value), Is.EqualTo((expected, value)));
        Assert.That(result.IsOptimal, Is.EqualTo(leastGain == 0));
    }

    [Test]
    public void NoMovedJob_CouldGoBackForLessThanTheLeastGain(
        [Values("makespan", "late-jobs")] string objective,
        [Values(0, 2)] int leastGain
    )
    {
        SteppedLine
            .Any(ShopRules.Calendar, mostJobs: 14, mostMachines: 4, leastJobs: 6)
            .ForAll(count: 10, line =>
            {
                var shop = line.WholeShop;

                var result = Solve(shop, objective, shop.JobNames, leastGain);

                int[] order = [.. result.Schedule.Sequence];
                foreach (var position in Enumerable.Range(0, order.Length))
                {
                    var others = order.Where((_, index) => index != position).ToArray();
                    var steadier = Neighbourhoods
                        .Insertions(others, order[position])
                        .Where(other => MovesIn(other) < MovesIn(order));
                    var staying = FewestMoves.LongestRise(order).Select(index => order[index]).ToList();
                    var keepsTheStaying = steadier.Where(other =>
                        other
                            .Where(job => staying.Contains(job) || job == order[position])
                            .SequenceEqual(staying.Union([order[position]]).Order())
                    );
                    Assert.That(
                        keepsTheStaying.Select(other => line.Value(other, objective)),
                        Has.All.GreaterThan(result.Value + leastGain)
                    );
                }

                Assert.That(result.Value, Is.AtMost(result.Changes.StartValue));
            });

        static int MovesIn(int[] order) => order.Length - FewestMoves.LongestRise(order).Length;
    }

    [Test]
    public void ARushOrder_MovesNoOtherJobForNothing()
    {
        var builder = InstanceBuilder.From(Instances.Taillard(21));
        builder.AddJob("Rush", [.. Enumerable.Repeat(1m, 20)]).SetDue(job: 20, 20);

        var result = Solve(builder.Build(), "late-jobs", Instances.Taillard(21).JobNames, leastGain: 0);

        Assert.That(result.Schedule.JobNames, Is.EqualTo(Instances.Taillard(21).JobNames.Prepend("Rush")));
        Assert.That(result.IsOptimal, Is.True);
    }

    [Test]
    public void AJobThatKeepsItsNumber_IsNeverSaidToHaveMoved()
    {
        Gen.Shuffle(Enumerable.Range(1, 9).ToArray())
            .ForAll(count: 300, earlier =>
            {
                List<JobMove> jobs = [.. Moves(earlier[..7])];

                var moved = FewestMoves.Among(jobs).ToList();

                Assert.That(moved.Where(move => move.From == move.To), Is.Empty);
                Assert.That(jobs.Except(moved).Select(job => job.From), Is.Ordered);
            });

        // Only the host makes these.
        static IEnumerable<JobMove> Moves(int[] earlier) =>
            earlier.Select(
                (from, index) =>
                    (JobMove)
                        Activator.CreateInstance(
                            typeof(JobMove),
                            System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Instance,
                            binder: null,
                            [$"J{from}", from, index + 1],
                            culture: null
                        )
            );
    }

    private static SolveResult Solve(Instance shop, string objective, IReadOnlyList<string> start, decimal leastGain)
    {
        var request = new SolveRequest
        {
            Minimize = objective,
            StartFrom = start,
            LeastGain = leastGain,
            Iterations = 200,
            Threads = 1,
            Analyze = false,
        };
        return Engines.Shipped.Solve(shop, request);
    }
}

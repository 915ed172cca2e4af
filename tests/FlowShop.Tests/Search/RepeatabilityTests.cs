namespace FlowShop.Tests;

public class RepeatabilityTests
{
    [Test]
    public void UnderIterations_SeveralThreadsGiveOneSequence(
        [Values("auto", "beam", "iterated-greedy", "branch-and-bound")] string solver,
        [WithoutDueDates] Objective objective,
        [Values(21, 35)] int number
    )
    {
        var request = new SolveRequest
        {
            Solver = solver,
            Objective = objective,
            Iterations = 120,
            Threads = 3,
            Seed = 7,
            Analyze = false,
        };
        Assert.That(
            Enumerable
                .Range(0, 5)
                .Select(_ =>
                    string.Join(',', Engines.Shipped.Solve(Instances.Taillard(number), request).Schedule.Sequence)
                )
                .Distinct()
                .ToList(),
            Has.Count.EqualTo(1)
        );
    }

    [Test]
    public void TheProcessorsVectors_DoNotChangeTheSequence(
        [Values("makespan", "weighted-completion")] string objective
    )
    {
        string Solve(string turnedOff) =>
            new ToolProcess(
                "solve",
                "taillard:42",
                "--objective",
                objective,
                "--iterations",
                "60",
                "--threads",
                "2",
                "--json"
            )
            {
                Environment = { [$"DOTNET_Enable{turnedOff}"] = "0" },
            }
                .Run()
                .Json.GetProperty("sequence")
                .ToString();
        Assert.That(new[] { "AVX512", "AVX2", "HWIntrinsic" }.Select(Solve), Has.All.EqualTo(Solve("Nothing")));
    }
}

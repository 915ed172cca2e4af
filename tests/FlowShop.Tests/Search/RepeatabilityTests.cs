namespace FlowShop.Tests;

/// <summary>With a seed and a number of iterations, a result depends neither on timing nor on the processor.</summary>
public class RepeatabilityTests
{
    [Test]
    public void Solve_UnderIterationsOnSeveralThreads_AlwaysGivesOneSequence(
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

        var distinctSequences = new HashSet<string>();
        for (var repeat = 0; repeat < 5; repeat++)
        {
            var result = Engines.Shipped.Solve(Instances.Taillard(number), request);
            distinctSequences.Add(string.Join(',', result.Schedule.Sequence));
        }

        Assert.That(distinctSequences, Has.Count.EqualTo(1));
    }

    [Test]
    public void Solve_WithTheProcessorsVectorsTurnedOff_GivesTheSameSequence(
        [Values("makespan", "weighted-completion")] string objective
    )
    {
        string[] instructionSets = ["AVX512", "AVX2", "HWIntrinsic"];
        var withAllVectors = SequenceFromTool(objective, turnedOff: null);

        var sequences = Array.ConvertAll(instructionSets, turnedOff => SequenceFromTool(objective, turnedOff));

        Assert.That(sequences, Has.All.EqualTo(withAllVectors));
    }

    /// <summary>
    /// The runtime reads its switches for instruction sets as it starts, so this needs a new process.
    /// </summary>
    private static string SequenceFromTool(string objective, string? turnedOff)
    {
        string[] budget = ["--iterations", "60", "--threads", "2"];
        var tool = new ToolProcess(["solve", "taillard:42", "--objective", objective, .. budget, "--json"]);
        if (turnedOff is not null)
        {
            tool.Environment[$"DOTNET_Enable{turnedOff}"] = "0";
        }

        return tool.Run().Json.GetProperty("sequence").ToString();
    }
}

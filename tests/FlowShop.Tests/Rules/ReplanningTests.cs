namespace FlowShop.Tests;

public class ReplanningTests
{
    private static readonly Instance Shop = Instances.Taillard(21);

    [Test]
    public void TheResult_IsNeverWorseThanTheStart(
        [Values("random", "derandomized", "neh", "beam", "auto")] string solver
    )
    {
        var good = Engines.Shipped.Solve(Shop, new() { Solver = "iterated-greedy", Iterations = 2000 });
        var again = Engines.Shipped.Solve(
            Shop,
            new()
            {
                Solver = solver,
                Iterations = 1,
                StartFrom = good.Schedule.JobNames,
            }
        );
        Assert.That(
            (again.Value, again.Changes.StartValue, again.Changes.Moved.Count, again.FoundBy),
            Is.EqualTo((good.Value, good.Value, 0, (string)null))
        );
    }

    [Test]
    public async Task FrozenJobs_StayFirst_InTheResultAndInEveryImprovement([Values(1, 7, 19, 20)] int frozen)
    {
        var start = Shop.JobNames.Reverse().ToList();
        var handle = Engines.Shipped.Start(
            Shop,
            new()
            {
                StartFrom = start,
                FrozenCount = frozen,
                Iterations = 50,
            }
        );
        var seen = await handle.Improvements().Select(step => (step.Schedule, step.Value)).ToListAsync();
        var result = await handle.Completion;
        Assert.That(
            seen.Append((result.Schedule, result.Value))
                .Select(step =>
                    step.Schedule.JobNames.Take(frozen).SequenceEqual(start.Take(frozen))
                    && step.Schedule.Makespan == step.Value
                ),
            Has.All.True
        );
        Assert.That(
            (result.Changes.FrozenCount, result.Value < result.Changes.StartValue),
            Is.EqualTo((frozen, frozen < 19))
        );
    }

    [Test]
    public void Jobs_AreMatchedByName_AndTheFewestMovesAreNamed()
    {
        // On one machine the shortest go first.
        var shop = new InstanceBuilder(1)
            .AddJob("E", [5])
            .AddJob("New", [2])
            .AddJob("D", [4])
            .AddJob("C", [3])
            .AddJob("A", [9])
            .AddJob("F", [6])
            .Build();
        var result = Engines.Shipped.Solve(
            shop,
            new()
            {
                Objective = Objective.WeightedCompletion,
                StartFrom = ["Done", "A", "F", "C", "D", "Gone", "E"],
                FrozenCount = 2,
            }
        );
        Assert.That(result.Schedule.JobNames, Is.EqualTo(["A", "New", "C", "D", "E", "F"]));
        Assert.That(
            (result.Changes.FrozenCount, result.Changes.StartValue, result.IsOptimal),
            Is.EqualTo((1, 120m, true))
        );
        Assert.That(
            (result.Changes.Added, result.Changes.Removed),
            Is.EqualTo((new[] { "New" }, new[] { "Done", "Gone" }))
        );
        Assert.That(result.Changes.Moved.Select(move => (move.Job, move.From, move.To)), Is.EqualTo([("F", 3, 6)]));
    }

    [TestCase("1,2,1", 0, "auto", "holds job '1' twice")]
    [TestCase("A,B", 0, "auto", "names no job")]
    [TestCase("1,2", 3, "auto", "Give 0 to 2")]
    [TestCase("", 1, "auto", "only in an order to start from")]
    [TestCase("1,2", 1, "beam", "does not handle the rule frozen-jobs")]
    public void AWrongStart_IsRefused(string names, int freeze, string solver, string message) =>
        Assert.That(
            () =>
                Engines.Shipped.Start(
                    Shop,
                    new()
                    {
                        StartFrom = names.Length == 0 ? null : names.Split(','),
                        FrozenCount = freeze,
                        Solver = solver,
                    }
                ),
            Throws.TypeOf<InputException>().With.Message.Contains(message)
        );

    [Test]
    public void JobsThatAreOnlyNumbered_AreMatchedWithANotice() =>
        Assert.That(
            Engines
                .Shipped.Solve(
                    Instance.FromTimes([
                        [1],
                        [2],
                    ]),
                    new() { StartFrom = ["3", "1", "2"] }
                )
                .Diagnostics.Select(found => found.Message),
            Has.Some.Contains("matched by number")
        );

    [Test]
    public void TheGuidesSteps_KeepThePlansCalendar()
    {
        using var scratch = new Scratch();
        var orders = Path.Combine(Places.Repository, "samples/planning/paint-line.xlsx");
        Outcome Run(params string[] arguments) =>
            new ToolProcess(["solve", orders, .. arguments]) { Folder = scratch.Folder }.Run();
        var first = Run(
            "--objective",
            "weighted-tardiness",
            "--start",
            "2027-01-11T06:00",
            "--blocking",
            "--skip-zeros",
            "--output",
            "monday.json"
        )
            .Output.Split('\n');
        Assert.That(
            Run("--plan", "monday.json", "--freeze", "3").Output.Split('\n'),
            Is.SupersetOf(first.Where(line => line.Split(' ')[0] is "Rules" or "Calendar" or "Late" or "Sequence"))
                .And.Member("Moved        no job")
        );
    }

    [Test]
    public void TheTool_GoesOnFromASavedPlan_WithItsObjectiveAndRules()
    {
        using var scratch = new Scratch();
        Outcome Run(params string[] arguments) => new ToolProcess(arguments) { Folder = scratch.Folder }.Run();
        scratch.Write("monday.csv", "job,X,Y,due\nA,4,5,9\nB,2,6,15\nC,3,1,40\nD,5,5,22");
        scratch.Write("tuesday.csv", "job,X,Y,due\nRush,1,1,1\nD,5,5,22\nB,2,6,15\nA,4,5,9");
        scratch.Write("setups.csv", ",A,B,C,D\nA,,0,1,1\nB,1,,1,0\nC,1,1,,1\nD,1,1,1,");
        Assert.That(
            Run(
                "solve",
                "monday.csv",
                "--objective",
                "weighted-tardiness",
                "--blocking",
                "--setups",
                "setups.csv",
                "--output",
                "plan.json"
            ).Output,
            Does.Contain("Late         no job")
        );
        Assert.That(
            Run("evaluate", "plan.json"),
            Has.Property("Status").Zero.And.Property("Output").Contains("Rules        setups, blocking")
        );

        var again = Run("solve", "tuesday.csv", "--plan", "plan.json", "--freeze", "1", "--json");
        Assert.That(
            again.Error,
            Does.Contain("warning FS1015: The plan was made under the rule setups")
                .And.Contain("under the rule blocking, and so is this one")
        );
        Assert.That(
            System.Text.Json.JsonSerializer.Serialize(
                new[] { "objective", "sequence", "changes" }.Select(again.Json.GetProperty)
            ),
            Is.EqualTo(
                """["weighted-tardiness",["A","Rush","B","D"],{"startValue":20,"frozen":1,"added":["Rush"],"removed":["C"],"moved":[]}]"""
            )
        );
    }
}

using System.Text.Json;

namespace FlowShop.Tests;

/// <summary>Solving again from an earlier order, of which the first jobs may be frozen.</summary>
public class ReplanningTests
{
    private static readonly Instance Shop = Instances.Taillard(21);

    [Test]
    public void TheResult_IsNeverWorseThanTheStart(
        [Values("random", "derandomized", "neh", "beam", "auto")] string solver
    )
    {
        var good = Engines.Shipped.Solve(Shop, new SolveRequest { Solver = "iterated-greedy", Iterations = 2000 });
        var request = new SolveRequest
        {
            Solver = solver,
            Iterations = 1,
            StartFrom = good.Schedule.JobNames,
        };

        var result = Engines.Shipped.Solve(Shop, request);

        Assert.That(result.Value, Is.EqualTo(good.Value));
        Assert.That(result.Changes.StartValue, Is.EqualTo(good.Value));
        Assert.That(result.Changes.Moved, Is.Empty);
        Assert.That(result.FoundBy, Is.Null);
    }

    [Test]
    public async Task FrozenJobs_StayFirst_InTheResultAndInEveryImprovement([Values(1, 7, 19, 20)] int frozenCount)
    {
        var startOrder = Shop.JobNames.Reverse().ToList();
        var request = new SolveRequest
        {
            StartFrom = startOrder,
            FrozenCount = frozenCount,
            Iterations = 50,
        };

        var solve = Engines.Shipped.Start(Shop, request);
        var reported = await solve.Improvements().Select(step => (step.Schedule, step.Value)).ToListAsync();
        var result = await solve.Completion;

        reported.Add((result.Schedule, result.Value));
        foreach (var (schedule, value) in reported)
        {
            Assert.That(schedule.JobNames.Take(frozenCount), Is.EqualTo(startOrder.Take(frozenCount)));
            Assert.That(schedule.Makespan, Is.EqualTo(value));
        }

        var hasJobsToReorder = Shop.JobCount - frozenCount >= 2;
        var hasImproved = result.Value < result.Changes.StartValue;
        Assert.That(hasImproved, Is.EqualTo(hasJobsToReorder));
        Assert.That(result.Changes.FrozenCount, Is.EqualTo(frozenCount));
    }

    [Test]
    public void Jobs_AreMatchedByName_AndTheFewestMovesAreNamed()
    {
        var shop = new InstanceBuilder(1)
            .AddJob("E", [5])
            .AddJob("New", [2])
            .AddJob("D", [4])
            .AddJob("C", [3])
            .AddJob("A", [9])
            .AddJob("F", [6])
            .Build();
        var request = new SolveRequest
        {
            Objective = Objective.WeightedCompletion,
            StartFrom = ["Done", "A", "F", "C", "D", "Gone", "E"],
            FrozenCount = 2,
        };

        var result = Engines.Shipped.Solve(shop, request);

        // Of the two frozen jobs, only A is still in the shop. On one machine the others go shortest first.
        Assert.That(result.Schedule.JobNames, Is.EqualTo(["A", "New", "C", "D", "E", "F"]));
        Assert.That(result.IsOptimal, Is.True);

        var changes = result.Changes;
        Assert.That(changes.FrozenCount, Is.EqualTo(1));
        Assert.That(changes.StartValue, Is.EqualTo(120m));
        Assert.That(changes.Added, Is.EqualTo(["New"]));
        Assert.That(changes.Removed, Is.EqualTo(["Done", "Gone"]));
        Assert.That(changes.Moved.Select(move => $"{move.Job} {move.From} to {move.To}"), Is.EqualTo(["F 3 to 6"]));
    }

    [TestCase("1,2,1", 0, "auto", "holds job '1' twice", TestName = "{m}(a job twice)")]
    [TestCase("A,B", 0, "auto", "names no job", TestName = "{m}(no job of the shop)")]
    [TestCase("1,2", 3, "auto", "Give 0 to 2", TestName = "{m}(more frozen jobs than it has)")]
    [TestCase(null, 1, "auto", "only in an order to start from", TestName = "{m}(frozen jobs with no order)")]
    [TestCase("1,2", 1, "beam", "does not handle the rule frozen-jobs", TestName = "{m}(a solver that cannot freeze)")]
    public void AWrongStart_IsRefused(string? jobNames, int frozenCount, string solver, string expectedMessage)
    {
        var request = new SolveRequest
        {
            StartFrom = jobNames?.Split(','),
            FrozenCount = frozenCount,
            Solver = solver,
        };

        Assert.That(
            () => Engines.Shipped.Start(Shop, request),
            Throws.TypeOf<InputException>().With.Message.Contains(expectedMessage)
        );
    }

    [Test]
    public void JobsThatAreOnlyNumbered_AreMatchedWithANotice()
    {
        var shop = Instance.FromTimes([
            [1],
            [2],
        ]);

        var result = Engines.Shipped.Solve(shop, new SolveRequest { StartFrom = ["3", "1", "2"] });

        var messages = result.Diagnostics.Select(diagnostic => diagnostic.Message);
        Assert.That(messages, Has.Some.Contains("matched by number"));
    }

    // These are the commands of docs/shop-rules.md.
    [Test]
    public void TheGuidesSteps_KeepThePlansCalendar()
    {
        using var scratch = new Scratch();
        var workbook = Path.Combine(Places.Repository, "samples/planning/paint-line.xlsx");
        string[] objective = ["--objective", "weighted-tardiness"];
        string[] calendarAndRules = ["--start", "2027-01-11T06:00", "--blocking", "--skip-zeros"];
        var monday = RunIn(scratch, ["solve", workbook, .. objective, .. calendarAndRules, "--output", "monday.json"]);

        var later = RunIn(scratch, ["solve", workbook, "--plan", "monday.json", "--freeze", "3"]);

        static bool MustStay(string line) => line.Split(' ')[0] is "Rules" or "Calendar" or "Late" or "Sequence";
        var laterLines = later.Output.Split('\n');
        Assert.That(laterLines, Is.SupersetOf(monday.Output.Split('\n').Where(MustStay)));
        Assert.That(laterLines, Has.Member("Moved        no job"));
    }

    [Test]
    public void TheTool_GoesOnFromASavedPlan_WithItsObjectiveAndRules()
    {
        using var scratch = new Scratch();
        scratch.Write("monday.csv", "job,X,Y,due\nA,4,5,9\nB,2,6,15\nC,3,1,40\nD,5,5,22");
        scratch.Write("tuesday.csv", "job,X,Y,due\nRush,1,1,1\nD,5,5,22\nB,2,6,15\nA,4,5,9");
        scratch.Write("setups.csv", ",A,B,C,D\nA,,0,1,1\nB,1,,1,0\nC,1,1,,1\nD,1,1,1,");

        // Monday's plan is saved with its objective and its rules.
        string[] objectiveAndRules = ["--objective", "weighted-tardiness", "--blocking", "--setups", "setups.csv"];
        var monday = RunIn(scratch, ["solve", "monday.csv", .. objectiveAndRules, "--output", "plan.json"]);
        Assert.That(monday.Output, Does.Contain("Late         no job"));

        var reopened = RunIn(scratch, ["evaluate", "plan.json"]);
        Assert.That(reopened.Status, Is.Zero);
        Assert.That(reopened.Output, Does.Contain("Rules        setups, blocking"));

        // Tuesday takes over the objective and blocking. It is given no setups, which earns a warning.
        var tuesday = RunIn(scratch, ["solve", "tuesday.csv", "--plan", "plan.json", "--freeze", "1", "--json"]);
        Assert.That(tuesday.Error, Does.Contain("warning FS1015: The plan was made under the rule setups"));
        Assert.That(tuesday.Error, Does.Contain("under the rule blocking, and so is this one"));

        string CompactJsonOf(string property) => JsonSerializer.Serialize(tuesday.Json.GetProperty(property));
        Assert.That(tuesday.Json.GetProperty("objective").GetString(), Is.EqualTo("weighted-tardiness"));
        Assert.That(CompactJsonOf("sequence"), Is.EqualTo("""["A","Rush","B","D"]"""));
        Assert.That(
            CompactJsonOf("changes"),
            Is.EqualTo("""{"startValue":20,"frozen":1,"added":["Rush"],"removed":["C"],"moved":[]}""")
        );
    }

    private static Outcome RunIn(Scratch scratch, string[] arguments) =>
        new ToolProcess(arguments) { Folder = scratch.Folder }.Run();
}

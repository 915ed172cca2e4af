namespace FlowShop.Tests;

/// <summary>A saved plan holds its shop, so it may be the input itself, from wherever that is read.</summary>
public class PlanAsInputTests
{
    private const string Shop = "3 2\n30 2 1\n1 9 2\n";
    private const string SavedOrder = "3,2,1";

    [Test]
    public void Evaluate_APlanInAFile_KeepsItsOrder()
    {
        using var scratch = new Scratch();
        var path = SavePlan(scratch);

        var outcome = new ToolProcess("evaluate", path, "--json").Run();

        Assert.That(OrderOf(outcome), Is.EqualTo(SavedOrder));
    }

    [Test]
    public void Evaluate_APlanOnStandardInput_KeepsItsOrder()
    {
        using var scratch = new Scratch();
        var plan = File.ReadAllText(SavePlan(scratch));

        var outcome = new ToolProcess("evaluate", "-", "--json") { Input = plan }.Run();

        Assert.That(outcome.Status, Is.Zero);
        Assert.That(OrderOf(outcome), Is.EqualTo(SavedOrder));
    }

    [Test]
    [Platform("Linux", Reason = "It names a pipe as /dev/stdin.")]
    public void Evaluate_APlanInAPipe_KeepsItsOrder()
    {
        using var scratch = new Scratch();
        var plan = File.ReadAllText(SavePlan(scratch));

        var outcome = new ToolProcess("evaluate", "/dev/stdin", "--json") { Input = plan }.Run();

        Assert.That(outcome.Status, Is.Zero);
        Assert.That(OrderOf(outcome), Is.EqualTo(SavedOrder));
    }

    [Test]
    public void Solve_APlanOnStandardInput_GivesItsObjectiveAndTheJobsToFreeze()
    {
        using var scratch = new Scratch();
        var plan = File.ReadAllText(SavePlan(scratch));

        var outcome = new ToolProcess("solve", "-", "--json", "--freeze", "2") { Input = plan }.Run();

        Assert.That(outcome.Json.GetProperty("objective").GetString(), Is.EqualTo("weighted-completion"));
        Assert.That(OrderOf(outcome), Is.EqualTo(SavedOrder));
    }

    [Test]
    public void Evaluate_WithASequence_TakesOnlyTheShopFromThePlan()
    {
        using var scratch = new Scratch();
        var plan = File.ReadAllText(SavePlan(scratch));

        var outcome = new ToolProcess("evaluate", "-", "--json", "--sequence", "2,1,3") { Input = plan }.Run();

        Assert.That(outcome.Json.GetProperty("objective").GetString(), Is.EqualTo("makespan"));
        Assert.That(OrderOf(outcome), Is.EqualTo("2,1,3"));
    }

    [Test]
    public void Plan_ThatIsNone_IsRefusedWithTheFlagsThatWriteOne()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("shop.txt", Shop);

        var outcome = new ToolProcess("evaluate", path, "--plan", path).Run();

        const string Message =
            "This is not a saved plan. Name a file that solve wrote with --output plan.json or --json.";
        Assert.That(outcome.Status, Is.EqualTo(2));
        Assert.That(outcome.Error, Is.EqualTo($"{path}: error {InputDiagnostics.UnknownLayout.Id}: {Message}\n"));
    }

    /// <summary>Saves a plan whose order and objective are not the defaults, and returns its path.</summary>
    private static string SavePlan(Scratch scratch)
    {
        var path = Path.Combine(scratch.Folder, "plan.json");
        string[] flags = ["--sequence", SavedOrder, "--objective", "weighted-completion", "--output", path];
        new ToolProcess(["evaluate", "-", .. flags]) { Input = Shop }.Run();
        return path;
    }

    private static string OrderOf(Outcome outcome) =>
        string.Join(',', outcome.Json.GetProperty("sequence").EnumerateArray());
}

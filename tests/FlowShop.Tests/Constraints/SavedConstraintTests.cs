using System.Text;

namespace FlowShop.Tests;

/// <summary>A plan that was saved under a plugin's constraint never loses it in silence.</summary>
public class SavedConstraintTests
{
    private static readonly Instance Shop = Instances.Taillard(1).Subset([0, 1, 2, 3]);

    [TestCase(0, SolveStatus.Feasible, SolveStatus.Unknown)]
    [TestCase(3, SolveStatus.Infeasible, SolveStatus.Infeasible)]
    public void WithoutThePlugin_APlanOpens_AndIsNeverSaidToHold(int firstJob, SolveStatus saved, SolveStatus shown)
    {
        using var scratch = new Scratch();
        var plan = Save([firstJob, 1, 2, 3 - firstJob], scratch);

        var with = TestConstraints.Engine.EvaluatePlan(Shop, plan);
        var without = Engines.Shipped.EvaluatePlan(Shop, plan);

        Assert.That((with.Status, without.Status), Is.EqualTo((saved, shown)));
        Assert.That(without.Unchecked, Is.EqualTo(["near"]));
        Assert.That(without.Diagnostics[0].Message, Does.Contain("'near'").And.Contain("cannot be checked"));
        Assert.That(
            () => Engines.Shipped.RequestFor(plan),
            Throws.TypeOf<InputException>().With.Message.Contains("The plan was made with 'near'")
        );
    }

    [TestCase(".csv", "not_checked")]
    [TestCase(".svg", "not checked against near")]
    [TestCase(".json", "unknown")]
    public void WithoutThePlugin_AFileSaysWhatIsNotChecked(string extension, string words)
    {
        using var scratch = new Scratch();
        using var file = new MemoryStream();

        Engines.Shipped.Export(Engines.Shipped.EvaluatePlan(Shop, Save([0, 1, 2, 3], scratch)), file, extension);

        Assert.That(Encoding.UTF8.GetString(file.ToArray()), Does.Contain(words));
    }

    [Test]
    public void SavedAgainWithoutThePlugin_APlanKeepsItsOptions()
    {
        using var first = new Scratch();
        using var second = new Scratch();

        var again = Engines.Shipped.Save(Engines.Shipped.EvaluatePlan(Shop, Save([0, 1, 2, 3], first)), second);

        var request = TestConstraints.Engine.RequestFor(again);
        Assert.That(request.Constraints, Is.EqualTo(["near"]));
        Assert.That(request.Options["near.places"], Is.EqualTo("1"));
    }

    [TestCase("solve")]
    [TestCase("evaluate")]
    public void AnotherOrderForThePlan_StillNeedsThePlugin(string command)
    {
        using var scratch = new Scratch();

        var outcome = new ToolProcess(command, Save([0, 1, 2, 3], scratch).Path, "--sequence", "4,3,2,1").Run();

        Assert.That(outcome.Status, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain("The plan was made with 'near'"));
    }

    [Test]
    public void AComparisonOfThePlan_NeedsTheConstraint()
    {
        using var scratch = new Scratch();
        using var runner = new ExperimentRunner();
        var experiment = ExperimentRunner.SmallExperiment with { Instances = [Save([0, 1, 2, 3], scratch).Path] };

        Assert.That(() => runner.Prepare(experiment), Throws.TypeOf<InputException>().With.Message.Contains("'near'"));
    }

    private static SavedPlan Save(int[] order, Scratch scratch)
    {
        var request = new SolveRequest
        {
            Constraints = ["near"],
            Options = new Dictionary<string, string> { ["near.places"] = "1" },
        };
        return TestConstraints.Engine.Save(
            TestConstraints.Engine.Evaluate(new Schedule(Shop, order), request),
            scratch
        );
    }
}

using System.Xml.Linq;
using FlowShop.Experiments;

namespace FlowShop.Tests;

/// <summary>The tests of every pair, the files for a paper, and the built-in reference.</summary>
public class PaperTests
{
    /// <summary>Eight instances and four variants, with ties.</summary>
    private static readonly Friedman Example = new([
        [1, 2, 3, 4],
        [2, 1, 3, 4],
        [1, 1, 4, 3],
        [1, 3, 2, 4],
        [2, 2, 2, 5],
        [1, 2, 4, 3],
        [3, 1, 2, 4],
        [1, 2, 3, 3],
    ]);

    /// <remarks>The expected values are from <c>friedman.test</c> in R 4.5.3.</remarks>
    [Test]
    public void Friedman_AgreesWithR()
    {
        Assert.That(Example.Statistic, Is.EqualTo(15.324324324324).Within(1e-9));
        Assert.That(Example.PValue, Is.EqualTo(0.001559455812).Within(1e-9));
    }

    /// <remarks>The expected values are from <c>frdAllPairsNemenyiTest</c> in PMCMRplus 1.9.12.</remarks>
    [TestCase(0, 1, 0.9802684764)]
    [TestCase(0, 2, 0.1435338054)]
    [TestCase(0, 3, 0.0054932093)]
    [TestCase(1, 2, 0.301449409)]
    [TestCase(1, 3, 0.019254706)]
    [TestCase(2, 3, 0.65095443)]
    public void Nemenyi_AgreesWithR(int variant, int other, double pValue) =>
        Assert.That(new Nemenyi(Example).PValue(variant, other), Is.EqualTo(pValue).Within(1e-6));

    /// <remarks>The expected values are R's <c>qtukey(0.95, k, Inf) / sqrt(2)</c>.</remarks>
    [TestCase(4, 2.56903178)]
    [TestCase(30, 3.74857782)]
    public void TheCriticalDifference_AgreesWithR(int variants, double quantile)
    {
        var tied = new Friedman([new double[variants], new double[variants]]);
        var expected = quantile * Math.Sqrt(variants * (variants + 1) / 12.0);

        Assert.That(new Nemenyi(tied).CriticalDifference(0.05), Is.EqualTo(expected).Within(0.01).Percent);
        Assert.That(tied.PValue, Is.EqualTo(1));
    }

    /// <remarks><c>frdAllPairsConoverTest</c> gives the last two variants a p-value of 0.0741175.</remarks>
    [Test]
    public void ConoversLeastDifference_AgreesWithR() =>
        Assert.That(
            Example.LeastDifference(0.0741175),
            Is.EqualTo(Example.MeanRank(3) - Example.MeanRank(2)).Within(1e-5)
        );

    [Test]
    public void TheFiles_HoldTheFigures_AndKeepNamesAsText()
    {
        const string Name = "=a_b & <c>\\input\u0001";
        using var runner = new ExperimentRunner();
        var experiment = ExperimentRunner.SmallExperiment with
        {
            Instances = ["taillard:1-4", "taillard:11-14"],
            Reference = Experiment.TaillardReference,
            Variants = [.. ExperimentRunner.SmallExperiment.Variants, new(Name, new() { Solver = "neh" })],
        };

        var report = runner.Run(experiment);

        string Read(string name) => File.ReadAllText(runner.ResultFile($"for-paper/{name}"));
        Assert.That(report.Ranking.MeanRanks, Is.EqualTo([1.5, 3, 1.5]));
        Assert.That(new CriticalDifferenceDiagram(report).Groups(), Is.EqualTo([(0, 1)]));
        Assert.That(runner.Column("reference")[0], Is.EqualTo("1278"));
        Assert.That(Read("deviations.csv"), Does.Contain(",'=a_b").And.Contain("\n20×10,4,").And.Contain("\nall,8,"));
        Assert.That(Read("deviations.tex"), Does.Contain(@"=a\_b \& \textless{}c\textgreater{}\textbackslash{}input "));
        Assert.That(
            Read("method.txt"),
            Does.Contain("8 instances").And.Contain("the seed 1.").And.Contain("UB_Schedules_v9")
        );
        foreach (var figure in new[] { "critical-difference", "differences-2", "quality", "profile" })
        {
            Assert.That(XDocument.Parse(Read($"{figure}.svg")).Root.Value, Does.Contain("a_b & <c>"), figure);
        }

        runner.Run(experiment with { Variants = ExperimentRunner.SmallExperiment.Variants });

        Assert.That(runner.ResultFile("for-paper/critical-difference.svg"), Does.Not.Exist);
        Assert.That(runner.ResultFile("for-paper/differences-2.svg"), Does.Not.Exist);
    }

    [Test]
    public void TaillardsValues_GoByTheTimes_AndNotByTheName()
    {
        using var runner = new ExperimentRunner();
        var impostor = runner.Scratch.Write("ta002.txt", "2 1\n1 2");
        var experiment = ExperimentRunner.SmallExperiment with
        {
            Instances = ["taillard:120", impostor],
            Variants = [ExperimentRunner.VariantOf("neh")],
            Reference = Experiment.TaillardReference,
        };

        Assert.That(
            runner.Prepare(experiment).Diagnostics.Select(found => found.Message),
            Has.Some.Contains("makespan for 'ta002'.")
        );
        Assert.That(
            () => runner.Prepare(experiment with { ReadOptions = new() { Rules = ShopRules.Blocking } }),
            Throws.TypeOf<InputException>().With.Message.Contains("with no rule")
        );
    }

    [TestCase("iterated-greedy", 1)]
    [TestCase("iterated-greedy", 2)]
    [TestCase("random", 1)]
    public void ASolve_CountsItsIterations(string solver, int threads)
    {
        var request = new SolveRequest
        {
            Solver = solver,
            Iterations = 40,
            Threads = threads,
            Options = { ["random.samples"] = "40" },
        };

        Assert.That(Engines.Shipped.Solve(Instances.Taillard(21), request).IterationsDone, Is.EqualTo(40));
    }

    [TestCase(0.012, 0.025, null, true)]
    [TestCase(0.023, 0.025, null, false)]
    [TestCase(0.010, 0.025, 0.02, false)]
    [TestCase(0.001, 0.010, null, false)]
    public void AShortRun_IsStarvedToo_IfItsClockCanTell(double cpu, double seconds, double? step, bool isStarved)
    {
        var run = new RunRecord("", "", "", 1, "", 1, seconds)
        {
            TimeLimit = 0.025,
            CpuSeconds = cpu,
            CpuClockStep = step,
        };

        Assert.That(run.WasStarved, Is.EqualTo(isStarved));
    }

    [Test]
    public void TheReport_ShowsIterationsASecond()
    {
        using var runner = new ExperimentRunner();
        Variant[] variants = [ExperimentRunner.VariantOf("neh"), ExperimentRunner.VariantOf("iterated-greedy")];

        var report = runner.Run(
            new Experiment
            {
                Instances = ["taillard:21"],
                Iterations = 25,
                Variants = variants,
            }
        );

        Assert.That(runner.Column("iterations"), Is.EqualTo(["", "25"]));
        Assert.That(
            report.Variants[1].IterationsPerSecond,
            Is.EqualTo(25 / report.Variants[1].MeanSeconds).Within(1e-6).Percent
        );
        Assert.That(report.DescribeSpeeds(), Does.Contain("iterated-greedy").And.Not.Contain("neh"));
    }
}

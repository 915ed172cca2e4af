using System.Globalization;
using FlowShop.Experiments;

namespace FlowShop.Tests;

/// <summary>Tuning: its space, its race, and what it leaves.</summary>
public class TuningTests
{
    private static readonly Experiment Samples = new()
    {
        Instances = ["taillard:1-14"],
        Iterations = 1000,
        Runs = 120,
        Space =
        [
            new("solver") { Values = ["random"] },
            new("random.samples")
            {
                From = 1,
                To = 500,
                IsLogarithmic = true,
            },
        ],
    };

    [TestCase(1)]
    [TestCase(2)]
    [TestCase(3)]
    public void TheRace_FindsTheBottomOfANoisyBowl_AndTellsWhatMattered(int seed)
    {
        const string Removed = "iterated-greedy.removed";
        var space = new SearchSpace(
            Engines.Shipped,
            new Experiment
            {
                Space =
                [
                    new("solver") { Values = ["iterated-greedy"] },
                    new("destruction"),
                    new(Removed) { From = 1, To = 100 },
                    new("iterated-greedy.temperature") { To = 1 },
                ],
            }
        );
        var random = new Random(seed);
        var sampler = new CandidateSampler(space, random);
        var race = new IteratedRace(sampler, space.Dimensions.Count, budget: 600, RunTrial);

        var winner = race.FindWinner();

        var effects = ParameterEffect.Of(space.Dimensions, race.FirstCandidates, winner, alpha: 0.01);
        Assert.That(RemovedBy(winner), Is.InRange(66, 74));
        Assert.That(sampler.All.Sum(candidate => candidate.Runs.Count), Is.InRange(500, 600));
        Assert.That(effects.Where(effect => effect.Mattered).Select(effect => effect.Key), Is.EqualTo([Removed]));

        int RemovedBy(Candidate candidate) => int.Parse(candidate.Settings[Removed], CultureInfo.InvariantCulture);

        void RunTrial(List<Candidate> candidates, int trial)
        {
            foreach (var candidate in candidates)
            {
                var value = (1000 * trial) + Math.Abs(RemovedBy(candidate) - 70) + random.Next(10);
                candidate.Runs.Add(new RunRecord("", "", "", trial, "", 1, 0) { Value = value });
            }
        }
    }

    [Test]
    public void ATuning_TestsOnInstancesHeldBack_AndLeavesAConfiguration()
    {
        using var runner = new ExperimentRunner();

        var report = Tune(runner, Samples);

        var raced = File.ReadLines(runner.ResultFile("race.csv")).Skip(1).Select(line => line.Split(',')[1]).ToList();
        var configured = Engines.Build(builder => builder.AddConfigurationFile(runner.ResultFile("tuned.json")));
        var shop = Instances.Taillard(30);
        Assert.That(report.HasGained, report.Sentence);
        Assert.That(raced, Has.Count.EqualTo(report.Runs).And.Count.AtMost(120));
        Assert.That(report.Test.Instances.Select(row => row.Name).Except(raced).Count(), Is.EqualTo(6));
        Assert.That(
            configured.Solve(shop, new() { Variant = "tuned" }).Schedule.Sequence,
            Is.EqualTo(Engines.Shipped.Solve(shop, report.Request).Schedule.Sequence)
        );
    }

    [Test]
    public void AfterAKill_ItComesToTheSameWinner_AndRepeatsNoRun()
    {
        using var runner = new ExperimentRunner();
        int StoredRuns() =>
            runner.Logs.SelectMany(File.ReadLines).Count(line => line.StartsWith("{\"run\"", StringComparison.Ordinal));
        var whole = Tune(runner, Samples);
        var log = runner.Logs.Single();
        File.WriteAllText(log, File.ReadAllText(log)[..^(int)(new FileInfo(log).Length / 2)]);

        var resumed = Tune(runner, Samples);

        Assert.That(resumed.Settings, Is.EqualTo(whole.Settings));
        Assert.That(StoredRuns(), Is.InRange(whole.Runs, whole.Runs + 1), "The line that was cut may count twice.");
    }

    [Test]
    public void WhereNothingMatters_ItSaysThatItGainedNothing()
    {
        using var runner = new ExperimentRunner();
        Parameter[] space = [new("solver") { Values = ["random"] }, new("random.samples") { Values = ["5", "6", "7"] }];

        var report = Tune(runner, Samples with { Iterations = 1, Space = space });

        Assert.That(report.Sentence, Does.StartWith("Tuning gained nothing"));
        Assert.That(report.Parameters.Single().Mattered, Is.False);
    }

    [Test]
    public void TheShippedSample_IsValid()
    {
        using var runner = new ExperimentRunner();
        var experiment = Experiment.Load(Path.Combine(Places.Repository, "samples/tuning/iterated-greedy.json"));

        var tuning = Tuning.Prepare(Engines.Shipped, experiment, runner.ResultsFolder);

        Assert.That(tuning.TestInstances, Has.Count.EqualTo(10));
        Assert.That(tuning.Diagnostics, Is.Empty);
    }

    [Test]
    public void BeatingOnlyAWeakBaseline_IsNoGain()
    {
        using var runner = new ExperimentRunner();
        Variant[] variants = [ExperimentRunner.VariantOf("random"), ExperimentRunner.VariantOf("neh")];

        var report = Tune(runner, Samples with { Instances = ["taillard:1-21"], Variants = variants });

        Assert.That(report.Test.Comparisons[^1].Verdict, Is.EqualTo(Verdict.Better));
        Assert.That(report.Sentence, Does.StartWith("Tuning gained nothing, so keep 'neh'."));
    }

    [Test]
    public void AStrangersPlugin_IsTuned_AndItsConfigurationWorksAloneAndBesideTheOld()
    {
        using var runner = new ExperimentRunner();
        var file = runner.Scratch.Write(
            "e.json",
            """
            { "instances": "taillard:1-4", "iterations": 1, "runs": 80,
              "space": { "solver": ["faulty", "fatal"], "options": { "faulty": { "fault": ["throw", "null"] } } } }
            """
        );
        var plugins = runner.Scratch.WritePluginConfiguration("Faulty");

        var tuned = new ToolProcess("tune", file, "--config", plugins, "--output", runner.ResultsFolder).Run();

        string[] solve = ["solve", "taillard:1", "--config", runner.ResultFile("tuned.json"), "--variant", "tuned"];
        Assert.That(tuned.Error, Does.Contain("race.csv has each cause"));
        Assert.That(new ToolProcess(solve).Run().Status, Is.Zero);
        Assert.That(new ToolProcess([.. solve, "--config", plugins]).Run().Status, Is.Zero);
    }

    [TestCase("""{ "solver": "neh" }""", "nothing to tune")]
    [TestCase("""{ "options": { "random.sample": "*" } }""", "random.samples")]
    [TestCase("""{ "options": { "random.samples": "*" } }""", "declares no greatest")]
    [TestCase("""{ "options": { "random.samples": { "from": 0, "to": 5 } } }""", "1 or more")]
    [TestCase("""{ "options": { "random.samples": { "from": 1.5, "to": 5 } } }""", "whole number")]
    [TestCase("""{ "options": { "random.samples": { "from": 5, "to": 2 } } }""", "is empty")]
    [TestCase("""{ "options": { "random.samples": { "max": 2 } } }""", "Use from, to and log")]
    [TestCase("""{ "options": { "iterated-greedy.temperature": { "to": 2, "log": true } } }""", "no zero")]
    [TestCase("""{ "acceptance": { "from": 1, "to": 2 } }""", "has a range")]
    [TestCase("""{ "solver": "iterated-greedy", "acceptance": ["metropolis", "nope"] }""", "nope")]
    [TestCase("""{ "solver": "neh", "options": { "random.samples": { "to": 9 } } }""", "has no effect")]
    [TestCase("""{ "solver": ["neh", "beam"] }, "runs": 5""", "give 36 to")]
    [TestCase("""{ "solver": ["neh", "beam"] }, "test": "taillard:4-9" """, "'ta004' is among both")]
    public void AWrongSpace_IsRefusedBeforeAnyRun(string space, string message)
    {
        using var runner = new ExperimentRunner();
        var file = runner.Scratch.Write("e.json", $$"""{ "instances": "taillard:1-4", "space": {{space}} }""");

        Assert.That(
            () => Tuning.Prepare(Engines.Shipped, Experiment.Load(file), runner.ResultsFolder),
            Throws.TypeOf<InputException>().With.Message.Contains(message)
        );
        Assert.That(runner.ResultsFolder, Does.Not.Exist);
    }

    private static TuningReport Tune(ExperimentRunner runner, Experiment experiment) =>
        Tuning
            .Prepare(ExperimentRunner.Engine, experiment, runner.ResultsFolder, new() { Workers = 1 })
            .RunAsync(runner.Worker)
            .GetAwaiter()
            .GetResult();
}

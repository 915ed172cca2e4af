using FlowShop.Experiments;

namespace FlowShop.Tests;

public class StorageTests
{
    [Test]
    public void ALogCutAtAnyByte_KeepsEveryWholeRun()
    {
        using var lab = new Lab();
        var experiment = Lab.Small with { Instances = ["taillard:1-2"] };
        lab.Run(experiment);
        var (whole, expected, plan) = (
            File.ReadAllText(lab.Logs[0]),
            lab.Values(),
            new Plan(Lab.Engine, experiment, new(lab.Results))
        );
        for (var length = whole.Length; length >= 0; length--)
        {
            File.WriteAllText(lab.Logs[0], whole[..length]);
            var ledger = new Ledger(plan, new RunStore(new(lab.Results)).Read(), reuseOtherBuilds: false);
            Assert.That(
                plan.Trials().Count(trial => ledger[trial] is not null),
                Is.EqualTo(
                    whole[..length]
                        .Split('\n')
                        .SkipLast(1)
                        .Count(line => line.StartsWith("{\"run\"", StringComparison.Ordinal))
                )
            );
            Assert.That(ledger.Diagnostics, Is.Empty);
        }

        File.WriteAllText(lab.Logs[0], whole[..^30]);
        lab.Run(experiment);
        Assert.That(lab.Values(), Is.EqualTo(expected));
        Assert.That(
            File.ReadLines(lab.Logs[1]).Count(line => line.Contains("\"run\"", StringComparison.Ordinal)),
            Is.EqualTo(1)
        );
    }

    [Test]
    public void WhatHasChanged_IsRunAgainAndSaidSo()
    {
        using var lab = new Lab();
        var shop = lab.Scratch.Write("shop.txt", "3 2\n1 2 3\n4 5 6");
        var experiment = Lab.Small with { Instances = ["taillard:1", shop] };
        lab.Run(experiment);
        (int, string) Missing(Experiment changed) =>
            (
                lab.Prepare(changed).MissingRuns,
                lab.Prepare(changed)
                    .Diagnostics.SingleOrDefault(found => found.Id == "FS6004")
                    ?.Message.Split("because ")[1]
                    .Split(" h")[0]
            );

        Assert.That(Missing(experiment), Is.EqualTo((0, (string)null)));
        Assert.That(Missing(experiment with { Seeds = [2, 1] }), Is.EqualTo((4, (string)null)));
        Assert.That(
            Missing(experiment with { Variants = [Lab.Of("beam"), .. experiment.Variants] }),
            Is.EqualTo((2, (string)null))
        );
        Assert.That(Missing(experiment with { Iterations = 2 }), Is.EqualTo((4, "the budget or the threads")));
        Assert.That(Missing(experiment with { Threads = 2 }), Is.EqualTo((4, "the budget or the threads")));
        Assert.That(
            Missing(
                experiment with
                {
                    Variants = [Lab.Of("neh"), Lab.Of("random,random.samples=2") with { Name = "random" }],
                }
            ),
            Is.EqualTo((2, "the objective, a part or an option"))
        );
        Assert.That(
            Missing(experiment with { Variants = [Lab.Of("neh")], Objective = Objective.WeightedCompletion }),
            Is.EqualTo((2, "the objective, a part or an option"))
        );

        var configured = Engines.Build(builder =>
            builder.AddSettings(("options:random:samples", "2"), ("options:beam:memory", "7"))
        );
        Assert.That(Comparison.Prepare(configured, experiment, lab.Results).MissingRuns, Is.EqualTo(2));

        File.WriteAllText(shop, "# The same shop.\n3 2\n1 4\n2 5\n3 6");
        Assert.That(Missing(experiment), Is.EqualTo((0, (string)null)));
        File.WriteAllText(shop, "3 2\n1 2 3\n4 5 7");
        Assert.That(Missing(experiment), Is.EqualTo((2, "the instance")));
    }

    [Test]
    public void ARebuiltPlugin_LosesOnlyItsOwnRuns()
    {
        using var lab = new Lab();
        var config = lab.Scratch.Write("own.json", """{ "plugins": { "own": "Own.dll" } }""");
        Outcome BuildAndRun(string order, params string[] flags)
        {
            Compiler
                .Create(
                    "Own",
                    [
                        $$"""
                        using FlowShop;
                        [ExportSolver("own", "Mine.")]
                        public sealed class Own : ISolver { public Solution Solve(SolverContext context) => new([{{order}}]); }
                        """,
                    ]
                )
                .EmitTo(Path.Combine(lab.Scratch.Folder, "Own.dll"));
            return lab.Tool([
                    "--config",
                    config,
                    "--instances",
                    lab.Scratch.Write("shop.txt", "2 1\n1 2"),
                    "--variant",
                    "neh",
                    "--variant",
                    "own",
                    .. flags,
                ])
                .Run();
        }

        Assert.That(BuildAndRun("0, 1").Error, Does.Contain("2 of 2 runs to do"));
        Assert.That(
            BuildAndRun("1, 0", "--reuse-other-builds").Error,
            Does.Contain("Reusing 1 stored run of 'own' as asked").And.Not.Contain("to do")
        );
        Assert.That(
            BuildAndRun("1, 0").Error,
            Does.Contain("Not reusing 1 stored run of 'own', because a plugin's build").And.Contain("1 of 2 runs to do")
        );
        Assert.That(lab.Values()[1], Is.EqualTo("own shop 1 3 2 1"));
    }

    [Test]
    public void AFailedRun_IsRepeatedOnlyWhenAsked()
    {
        using var lab = new Lab();
        var cure = Path.Combine(lab.Scratch.Folder, "cure");
        var experiment = Lab.Small with
        {
            Variants = [Lab.Of($"fatal,fatal.fault=throw,fatal.on=ta002,fatal.unless={cure}")],
        };
        lab.Run(experiment);
        File.WriteAllText(cure, "");
        Assert.That(lab.Run(experiment).Variants[0].FailedRuns, Is.EqualTo(1));
        Assert.That(lab.Run(experiment, new() { RetryFailed = true }).Variants[0].FailedRuns, Is.Zero);
        Assert.That(
            lab.Run(experiment).Diagnostics.Select(found => found.Message),
            Has.One.Contains("For 1 run a later try")
        );
    }

    [Test]
    public async Task ShardsAndAWholeRunAtOnce_GiveTheValuesOfOneProcess()
    {
        using var alone = new Lab();
        using var together = new Lab();
        var experiment = Lab.Small with { Seeds = [1, 2, 3] };
        alone.Run(experiment);
        var (worker, shares) = (
            together.Worker,
            new Shard[] { new(1, 2), new(2, 2), null }
                .Select(shard => together.Prepare(experiment, new() { Shard = shard, Workers = 1 }))
                .ToList()
        );
        await Task.WhenAll(
            shares.Select(async share =>
            {
                await share.RunAsync(worker);
                share.WriteReport();
            })
        );
        Assert.That(
            together
                .Prepare(experiment)
                .WriteReport()
                .Diagnostics.Where(found => found.Id.StartsWith("FS6", StringComparison.Ordinal)),
            Is.Empty
        );
        Assert.That(together.Values(), Is.EqualTo(alone.Values()));
    }

    [Test]
    [Platform("Linux")]
    public void AFullDisk_StopsTheRunsAndSpoilsNone()
    {
        using var lab = new Lab();
        var tool = lab.Tool("--instances", "taillard:1-30", "--variant", "neh", "--iterations", "1");

        // A limit on the size of files refuses a write halfway, as a full disk does. The runtime's own mapping of code would pass it.
        var full = (
            tool with
            {
                Through = ["sh", "-c", "trap '' XFSZ; ulimit -f 8; exec \"$@\"", "sh"],
                Environment = new() { ["DOTNET_EnableWriteXorExecute"] = "0" },
            }
        ).Run();
        Assert.That((full.Status, new FileInfo(lab.Logs.Single()).Length), Is.EqualTo((2, 4096)));
        Assert.That(full.Error, Does.Contain("FS6002").And.Contain("the stored runs are kept"));
        Assert.That(tool.Run().Error, Does.Match(@"\b[12]\d of 30 runs to do").And.Not.Contain("FS6004"));
        Assert.That(lab.Rows(), Has.Count.EqualTo(30));
    }

    [Test]
    public void ADamagedLine_LosesOnlyItself_AndANewerLogIsRefused()
    {
        using var lab = new Lab();
        lab.Run(Lab.Small);
        var lines = File.ReadAllLines(lab.Logs[0]);
        Assert.That(
            lines[0],
            Does.StartWith("{\"formatVersion\":1,")
                .And.Contain(System.Runtime.InteropServices.RuntimeInformation.FrameworkDescription)
        );
        File.WriteAllLines(
            lab.Logs[0],
            [.. lines[..^3], "\0\0\0", lines[^2].Replace("\"seed\"", "\"sed\"", StringComparison.Ordinal), lines[^1]]
        );
        Assert.That(
            lab.Prepare(Lab.Small),
            Has.Property("MissingRuns")
                .EqualTo(2)
                .And.Property("Diagnostics")
                .One.Property("Message")
                .Contains("2 damaged lines")
        );

        File.WriteAllText(lab.Logs[0], "{\"formatVersion\":2,\"machine\":7}\n");
        Assert.That(
            Assert.Throws<InputException>(() => lab.Prepare(Lab.Small)).Message,
            Does.Contain("Use a newer FlowShop")
        );
    }

    [Test]
    public void AUsersOwnFile_IsNeverReplaced()
    {
        using var lab = new Lab();
        lab.Scratch.Write("results/runs.csv", "mine");
        Assert.That(
            Assert.Throws<InputException>(() => lab.Prepare(Lab.Small)).Message,
            Does.Contain("may be your own")
        );
    }

    [Test]
    public void TheHashOfAnInstance_StaysAsStoredRunsHaveIt() =>
        Assert.That(new PlannedInstance(Instances.Taillard(1), "").Hash, Is.EqualTo("77460567691d579d159b332d"));
}

using System.CommandLine;

namespace FlowShop.Cli;

/// <summary>Groups a command for each family of <see cref="Instances"/>.</summary>
internal sealed class GenerateCommand : Command
{
    // What a reader would take back.
    private static readonly long MostOperations = new ReadOptions().MaxOperations;

    public GenerateCommand()
        : base("generate", "Print a well-known shop: the numbers of jobs and machines, then a row for each machine.")
    {
        var mostJobs = (int)Math.Sqrt(MostOperations / 2);
        Add(
            Numbered(
                "taillard",
                "One of Taillard's benchmark instances.",
                "the instance's number",
                Instances.TaillardCount,
                Instances.Taillard
            )
        );
        Add(Random());
        Add(
            Numbered(
                "potts",
                "A shop whose best makespan is far above its trivial bound.",
                "the number of jobs",
                mostJobs,
                Instances.Potts
            )
        );
        Add(
            Numbered(
                "tight",
                "A shop on which a random order is as bad as Theorem 2.1 allows.",
                "the number of jobs",
                mostJobs,
                Instances.Tight
            )
        );
    }

    private static Family Numbered(string name, string description, string meaning, int most, Func<int, Instance> make)
    {
        var number = new Argument<string>("N") { Description = $"{meaning}, 1 to {most}." };
        return new Family(name, description, "21", arguments =>
            make((int)CommonOptions.ParseWhole("N", arguments.GetRequiredValue(number), 1, most))
        )
        {
            number,
        };
    }

    private static Family Random()
    {
        var jobs = CommonOptions.Value("--jobs", "N", "The number of jobs.");
        var machines = CommonOptions.Value("--machines", "M", "The number of machines.");
        var seed = CommonOptions.Value("--seed", "N", "The generator's seed. Default: 1.");
        jobs.Required = machines.Required = true;
        return new Family("random", "Times from 1 to 99, drawn as Taillard's are.", "--jobs 100 --machines 10", Make)
        {
            jobs,
            machines,
            seed,
        };

        Instance Make(ParseResult arguments)
        {
            var jobCount = arguments.GetWhole(jobs, 1, MostOperations)!.Value;
            return Instances.Random(
                (int)jobCount,
                (int)arguments.GetWhole(machines, 1, MostOperations / jobCount)!,
                (int)(arguments.GetWhole(seed, 1, int.MaxValue - 1) ?? 1)
            );
        }
    }

    private sealed class Family(string name, string description, string example, Func<ParseResult, Instance> make)
        : ToolCommand(name, description)
    {
        public override IReadOnlyList<string> Examples => [$"flowshop generate {Name} {example} > shop.txt"];

        public override async Task<ExitStatus> RunAsync(Invocation invocation)
        {
            var instance = await invocation.UnlessInterrupted(() => make(invocation.Arguments));

            // No plugin is needed, but a wrong --config is still an error.
            var diagnostics = invocation.Engine.Diagnostics;
            return invocation.Finish(
                diagnostics,
                _ => { },
                output =>
                {
                    output.WriteLine($"{instance.JobCount} {instance.MachineCount}");
                    for (var machine = 0; machine < instance.MachineCount; machine++)
                    {
                        output.WriteLine(
                            string.Join(
                                ' ',
                                Enumerable.Range(0, instance.JobCount).Select(job => instance.Time(job, machine))
                            )
                        );
                    }
                }
            );
        }
    }
}

using System.CommandLine;

namespace FlowShop.Cli;

/// <summary><c>flowshop generate</c>: groups the starter and each generator in <see cref="Instances"/>.</summary>
internal sealed class GenerateCommand : Command
{
    /// <summary>Taillard's random generator works modulo 2^31 - 1, so a seed must be below that.</summary>
    private const int HighestSeed = int.MaxValue - 1;

    /// <summary>No shop is made that a reader would refuse as too large.</summary>
    private static readonly long MostOperations = new ReadOptions().MaxOperations;

    public GenerateCommand()
        : base("generate", "Write a workbook to fill in, or print a well-known shop as a matrix.")
    {
        // The last two shops have twice as many machines as jobs.
        var mostJobs = (int)Math.Sqrt(MostOperations / 2);
        var jobCountHelp = $"the number of jobs, 1 to {mostJobs}.";

        Add(new StarterCommand());
        Add(
            TakingOneNumber(
                "taillard",
                "One of Taillard's benchmark instances.",
                $"the instance's number, 1 to {Instances.TaillardCount}.",
                Instances.TaillardCount,
                Instances.Taillard
            )
        );
        Add(RandomShopCommand());
        Add(
            TakingOneNumber(
                "potts",
                "A shop whose best makespan is far above its trivial bound.",
                jobCountHelp,
                mostJobs,
                Instances.Potts
            )
        );
        Add(
            TakingOneNumber(
                "tight",
                "A shop on which a random order is as bad as Theorem 2.1 allows.",
                jobCountHelp,
                mostJobs,
                Instances.Tight
            )
        );
    }

    private static GeneratorCommand TakingOneNumber(
        string name,
        string description,
        string numberHelp,
        int highestNumber,
        Func<int, Instance> generate
    )
    {
        var number = new Argument<string>("N") { Description = numberHelp };
        return new GeneratorCommand(name, description, exampleArguments: "21", Generate) { number };

        Instance Generate(ParseResult arguments)
        {
            var text = arguments.GetRequiredValue(number);
            return generate((int)FlagValues.ParseLong(number.Name, text, least: 1, highestNumber));
        }
    }

    private static GeneratorCommand RandomShopCommand()
    {
        var jobs = Flag.WithValue("--jobs", "N", "The number of jobs.").AsRequired();
        var machines = Flag.WithValue("--machines", "M", "The number of machines.").AsRequired();
        var seed = Flag.WithValue("--seed", "N", "The generator's seed. Default: 1.");

        var description = "Times from 1 to 99, drawn as Taillard's are.";
        return new GeneratorCommand("random", description, exampleArguments: "--jobs 100 --machines 10", Generate)
        {
            jobs,
            machines,
            seed,
        };

        Instance Generate(ParseResult arguments)
        {
            var jobCount = (int)arguments.GetLong(jobs, least: 1, MostOperations)!;
            var machineCount = (int)arguments.GetLong(machines, least: 1, MostOperations / jobCount)!;
            return Instances.Random(jobCount, machineCount, arguments.GetInt(seed, least: 1, HighestSeed) ?? 1);
        }
    }

    /// <summary>Prints the shop that one generator makes.</summary>
    private sealed class GeneratorCommand(
        string name,
        string description,
        string exampleArguments,
        Func<ParseResult, Instance> generate
    ) : ToolCommand(name, description)
    {
        public override IReadOnlyList<string> Examples => [$"flowshop generate {Name} {exampleArguments} > shop.txt"];

        public override async Task<ExitStatus> RunAsync(CommandContext context)
        {
            var shop = await context.RunUntilInterruptedAsync(() => generate(context.Arguments));

            // No plugin is needed, but a wrong --config is still an error.
            var output = new CommandOutput(context.Engine.Diagnostics)
            {
                // This command has no --json.
                WriteJson = _ => { },
                WriteText = text => WriteMatrix(text, shop),
            };
            return context.Finish(output);
        }

        private static void WriteMatrix(TextWriter output, Instance shop)
        {
            output.WriteLine($"{shop.JobCount} {shop.MachineCount}");
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                var times = Enumerable.Range(0, shop.JobCount).Select(job => shop.Time(job, machine));
                output.WriteLine(string.Join(' ', times));
            }
        }
    }
}

namespace FlowShop.Experiments;

/// <summary>One run: a variant on an instance with a seed, each by its index in the plan.</summary>
internal readonly record struct Trial(int Instance, int Seed, int Variant);

/// <summary>A validated experiment: its instances read, its grids written out, and its runs in order. Immutable.</summary>
internal sealed class Plan
{
    private const int MostRuns = 5_000_000;

    private readonly List<Diagnostic> _diagnostics;

    /// <exception cref="InputException">The experiment is wrong.</exception>
    public Plan(FlowShopEngine engine, Experiment experiment, ResultsFolder folder)
    {
        CheckNumbers(experiment);
        (Experiment, _diagnostics) = (experiment, [.. engine.Diagnostics]);
        Variants = ResolveVariants(engine);
        Baseline = FindBaseline();
        var instances = InstanceList.Read(engine, experiment, folder, _diagnostics);
        Require(
            instances.Count > 0,
            "The experiment has no instance. List files, globs or a range such as taillard:21-30."
        );
        Require(
            (long)instances.Count * Seeds.Count * Variants.Count <= MostRuns,
            $"The experiment has over {MostRuns} runs. Split it, or use fewer seeds."
        );
        foreach (var instance in instances)
        {
            Require(
                !(TimeLimitFor(instance) > SolveRequest.LongestTimeLimit),
                $"The time factor gives '{instance.Name}' over {SolveRequest.LongestTimeLimit.Days} days. Lower it."
            );
            Within($"On '{instance.Name}'", () =>
                Variants.Select(variant => engine.Check(variant.Request, instance.Shop)).ToList()
            );
        }

        Instances = experiment.Reference is { } file
            ? new ReferenceTable(
                Path.Combine(experiment.BaseFolder, file.Replace('\\', '/')),
                experiment.ReferenceColumn
            ).Apply(instances, experiment.Objective, _diagnostics)
            : instances;
        if (
            Verdicts.FewestInstances(Variants.Count - 1, experiment.Alpha) is var fewest
            && Instances.Count < fewest
            && Variants.Count > 1
        )
        {
            _diagnostics.Add(
                new(
                    ExperimentDiagnostics.Caveat,
                    $"With {Words.Count(Instances.Count, "instance")} every verdict is inconclusive, however many seeds there are. List at least {fewest}."
                )
            );
        }
    }

    public Experiment Experiment { get; }

    public IReadOnlyList<PlannedVariant> Variants { get; }

    public IReadOnlyList<PlannedInstance> Instances { get; }

    public IReadOnlyList<long> Seeds => Experiment.Seeds;

    public int Baseline { get; }

    public IReadOnlyList<Diagnostic> Diagnostics => _diagnostics;

    public string Budget =>
        (
            Experiment switch
            {
                { Iterations: { } iterations } => Words.Count(iterations, "iteration"),
                { TimeFactor: { } factor } => FormattableString.Invariant($"n·m/2·{factor} ms"),
                _ => FormattableString.Invariant($"{TimeLimitFor(Instances[0])!.Value.TotalSeconds} s"),
            }
        ) + $" on {Words.Count(Experiment.Threads, "thread")}";

    /// <summary>Null under a budget of iterations.</summary>
    public TimeSpan? TimeLimitFor(PlannedInstance instance) =>
        Experiment switch
        {
            { Iterations: not null } => null,
            { TimeFactor: { } factor } => TimeSpan.FromMilliseconds(
                Math.Clamp(Operations(instance) / 2 * factor, 1e-3, 1e12)
            ),
            _ => Experiment.TimeLimit ?? TimeSpan.FromSeconds(1),
        };

    /// <summary>In proportion to how long a run should take.</summary>
    public double Effort(int instance) =>
        TimeLimitFor(Instances[instance])?.TotalSeconds ?? Operations(Instances[instance]);

    public SolveRequest RequestFor(Trial trial) =>
        Variants[trial.Variant].Request with
        {
            Seed = Seeds[trial.Seed],
            TimeLimit = TimeLimitFor(Instances[trial.Instance]),
        };

    /// <summary>The variants take turns on each instance and seed, and a different one goes first each time, so that a slow spell of the machine favours none.</summary>
    public IEnumerable<Trial> Trials(Shard? shard = null)
    {
        var shares = shard is null ? null : Deal(shard.Count);
        return Enumerable
            .Range(0, Instances.Count * Seeds.Count)
            .Where(block => shares?[block] == shard?.Number)
            .SelectMany(TrialsOf);
    }

    /// <summary>The runs of each share.</summary>
    public IEnumerable<List<Trial>> Shares(int count) =>
        Deal(count)
            .Index()
            .GroupBy(block => block.Item, block => block.Index)
            .Select(blocks => blocks.SelectMany(TrialsOf).ToList());

    private static double Operations(PlannedInstance instance) =>
        (double)instance.Shop.JobCount * instance.Shop.MachineCount;

    private static void CheckNumbers(Experiment experiment)
    {
        Require(
            new object?[] { experiment.TimeLimit, experiment.TimeFactor, experiment.Iterations }.Count(budget =>
                budget is not null
            ) <= 1,
            "The experiment has more than one budget. Keep one of timeLimit, timeFactor and iterations."
        );
        Require(
            experiment.TimeFactor is null or > 0,
            "The time factor must be above zero. The literature uses 30, 60 or 90."
        );
        Require(
            new[] { experiment.Timeout, experiment.TimeLimit ?? experiment.Timeout }.All(time =>
                time > TimeSpan.Zero && time <= SolveRequest.LongestTimeLimit
            ),
            $"The time limit or the timeout is out of range. Give more than zero seconds and at most {SolveRequest.LongestTimeLimit.Days} days."
        );
        Require(experiment.Iterations is null or >= 1, "The number of iterations must be 1 or more.");
        Require(
            experiment.Threads >= 1 && experiment.Threads <= SolveRequest.MostThreads,
            $"The number of threads must be 1 to {SolveRequest.MostThreads}."
        );
        Require(
            experiment.Seeds.Count > 0 && experiment.Seeds.Distinct().Count() == experiment.Seeds.Count,
            "The seeds are empty or hold one twice. List different ones."
        );
        Require(experiment.Margin is >= 0 and <= 100, "The margin is in percent. Give 0 to 100; the usual one is 0.1.");
        Require(
            experiment.Alpha is > 0 and < 0.5,
            "Alpha is a chance. Give more than 0 and less than 0.5; the usual one is 0.05."
        );
        Require(
            experiment.Variants.All(variant => variant.Request.StartFrom is null),
            "A variant starts from an order, which would fit only one instance. Leave StartFrom out."
        );
        Require(
            experiment.ReferenceColumn is null || experiment.Reference is not null,
            "There is a referenceColumn but no reference. Name the CSV file too."
        );
    }

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InputException(ExperimentDiagnostics.InvalidExperiment, fault);
        }
    }

    private static T Within<T>(string place, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error)
        {
            throw new InputException(
                error.Diagnostic.Descriptor,
                $"{place}: {error.Diagnostic.Message}",
                error.Diagnostic.Location
            );
        }
    }

    private IEnumerable<Trial> TrialsOf(int block) =>
        Enumerable
            .Range(0, Variants.Count)
            .Select(turn => new Trial(block / Seeds.Count, block % Seeds.Count, (block + turn) % Variants.Count));

    /// <summary>The share of each instance and seed: longest first, each to the share with least so far. It depends on nothing that is stored.</summary>
    private int[] Deal(int count)
    {
        var shares = new int[Instances.Count * Seeds.Count];
        var loads = new PriorityQueue<int, (double Load, int Number)>(
            Enumerable.Range(1, count).Select(number => (number, (0.0, number)))
        );
        foreach (
            var block in Enumerable.Range(0, shares.Length).OrderByDescending(block => Effort(block / Seeds.Count))
        )
        {
            loads.TryDequeue(out shares[block], out var least);
            loads.Enqueue(least.Number, (least.Load + Effort(block / Seeds.Count), least.Number));
        }

        return shares;
    }

    private List<PlannedVariant> ResolveVariants(FlowShopEngine engine)
    {
        var written = Experiment
            .Variants.SelectMany(variant => VariantGrid.Expand(variant, engine, Experiment.Objective))
            .ToList();
        Require(
            written.Count is > 0 and <= VariantGrid.MostVariants,
            $"The experiment has {written.Count} variants. Give 1 to {VariantGrid.MostVariants}."
        );
        var (builds, variants) = (new BuildStamps(), new List<PlannedVariant>());
        foreach (var (name, request) in written)
        {
            Require(!string.IsNullOrWhiteSpace(name), "A variant has no name. Give it one.");
            Require(
                !variants.Exists(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase)),
                $"Two variants are called '{name}'. Rename or remove one."
            );
            Require(
                request is { TimeLimit: null, Iterations: null, Threads: null, Seed: 1 }
                    && (request.Objective == default || request.Objective == Experiment.Objective),
                $"The variant '{name}' has a limit, a seed or an objective of its own. Set it on the experiment, so that all variants share it."
            );
            var shared = request with
            {
                Objective = Experiment.Objective,
                Iterations = Experiment.Iterations,
                Threads = Experiment.Threads,
                Analyze = false,
            };
            variants.Add(Within($"In the variant '{name}'", () => new PlannedVariant(name, shared, engine, builds)));
            foreach (var unused in variants[^1].Unused)
            {
                _diagnostics.Add(Caveats.NeverCalled(name, unused.Message));
                Require(unused.Severity != Severity.Error, _diagnostics[^1].Message);
            }
        }

        return variants;
    }

    private int FindBaseline()
    {
        var names = Variants.Select(variant => variant.Name).ToList();
        var index = Experiment.Baseline is { } name
            ? names.FindIndex(other => other.Equals(name, StringComparison.OrdinalIgnoreCase))
            : 0;
        Require(
            index >= 0,
            $"The baseline '{Experiment.Baseline}' is not among the variants. {Spelling.Suggest(Experiment.Baseline ?? "", names)}"
        );
        return index;
    }
}

namespace FlowShop.Experiments;

/// <summary>Gives candidates their runs of a trial: from the stored ones, or else from the workers.</summary>
/// <param name="training">The experiment with the instances of the race. Its variants and seeds are not used.</param>
/// <param name="folder">Where the runs are stored.</param>
/// <param name="options">What may be reused.</param>
/// <param name="dispatcher">Does and stores the runs.</param>
/// <param name="tracker">Is told of the runs that were stored already.</param>
internal sealed class TrialRunner(
    ResolvedExperiment training,
    ResultsFolder folder,
    ComparisonOptions options,
    RunDispatcher dispatcher,
    ProgressTracker tracker
)
{
    private const int MostSeed = 1_000_000_000;

    private readonly RunLogReader _logs = new(folder);
    private readonly List<(ResolvedInstance Instance, long Seed)> _trials = [];

    /// <summary>The trials have a generator of their own, so that they do not depend on the candidates.</summary>
    private readonly Random _random = new(training.Seeds[0].GetHashCode() ^ MostSeed);

    public void Run(List<Candidate> candidates, int trial)
    {
        var (instance, seed) = TrialAt(trial);
        var round = new ResolvedExperiment
        {
            Definition = training.Definition with { Seeds = [seed] },
            Budget = training.Budget,
            Variants = candidates.ConvertAll(candidate => candidate.Variant),
            Baseline = 0,
            Instances = [instance],
            Diagnostics = [],
        };

        var stored = Read(round);
        var missing = round.AllRuns().Where(run => options.WantsRunFor(stored[run])).ToList();
        tracker.AddStored(candidates.Count - missing.Count, training.Budget.EffortFor(instance.Shop));
        if (missing.Count > 0)
        {
            dispatcher.Run(round, missing);
            stored = Read(round);
        }

        foreach (var (index, candidate) in candidates.Index())
        {
            var record = stored[new RunKey(Instance: 0, Seed: 0, index)];
            candidate.Runs.Add(
                record ?? throw folder.Error("A run that was just stored is gone. Run the same command again.")
            );
        }
    }

    private StoredRuns Read(ResolvedExperiment round) => new(round, _logs.Read(), options.ReuseOtherBuilds);

    /// <summary>Every instance is used once, in a random order, before any is used again with another seed.</summary>
    private (ResolvedInstance Instance, long Seed) TrialAt(int trial)
    {
        while (_trials.Count <= trial)
        {
            var instances = training.Instances.ToArray();
            _random.Shuffle(instances);
            _trials.AddRange(instances.Select(instance => (instance, (long)_random.Next(MostSeed))));
        }

        return _trials[trial];
    }
}

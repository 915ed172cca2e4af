namespace FlowShop.Experiments;

/// <summary>
/// A valid experiment with its instances read and its grids written out. It lists the runs. Immutable.
/// </summary>
/// <remarks>
/// The runs of all variants on one instance with one seed are a <em>round</em>. Rounds are numbered by instance and
/// then by seed. A round is never split between shards, so that a slow computer favours no variant.
/// </remarks>
internal sealed class ResolvedExperiment
{
    /// <summary>The experiment as the user gave it.</summary>
    public required Experiment Definition { get; init; }

    public required RunBudget Budget { get; init; }

    public required IReadOnlyList<ResolvedVariant> Variants { get; init; }

    /// <summary>The baseline's index in <see cref="Variants"/>.</summary>
    public required int Baseline { get; init; }

    public required IReadOnlyList<ResolvedInstance> Instances { get; init; }

    /// <summary>The warnings that came up while the experiment was resolved.</summary>
    public required IReadOnlyList<Diagnostic> Diagnostics { get; init; }

    public IReadOnlyList<long> Seeds => Definition.Seeds;

    public int RoundCount => Instances.Count * Seeds.Count;

    public int RunCount => RoundCount * Variants.Count;

    /// <inheritdoc cref="RunBudget.EffortFor"/>
    public double EffortOf(RunKey run) => Budget.EffortFor(Instances[run.Instance].Shop);

    public SolveRequest RequestFor(RunKey run) =>
        Variants[run.Variant].Request with
        {
            Seed = Seeds[run.Seed],
            TimeLimit = Budget.TimeLimitFor(Instances[run.Instance].Shop),
        };

    /// <summary>Every run, round by round.</summary>
    public IEnumerable<RunKey> AllRuns() => Enumerable.Range(0, RoundCount).SelectMany(RunsOfRound);

    /// <summary>The runs of one shard, round by round.</summary>
    public IEnumerable<RunKey> RunsOf(Shard shard) => RoundsByShard(shard.Count)[shard.Number].SelectMany(RunsOfRound);

    /// <summary>The runs of each shard that gets any, if the experiment is split into this many.</summary>
    public IEnumerable<IEnumerable<RunKey>> RunsOfEachShard(int shardCount) =>
        RoundsByShard(shardCount).Select(rounds => rounds.SelectMany(RunsOfRound));

    /// <summary>
    /// A different variant goes first in each round, so that a slow spell of the computer favours none.
    /// </summary>
    private IEnumerable<RunKey> RunsOfRound(int round)
    {
        var (instance, seed) = Math.DivRem(round, Seeds.Count);
        for (var turn = 0; turn < Variants.Count; turn++)
        {
            yield return new RunKey(instance, seed, Variant: (round + turn) % Variants.Count);
        }
    }

    /// <summary>Gives out the rounds longest first, each to the shard that has the least work so far.</summary>
    /// <remarks>The outcome depends on nothing that is stored, so every process finds the same shards.</remarks>
    private ILookup<int, int> RoundsByShard(int shardCount)
    {
        // The shard's number in the priority breaks ties.
        var shardsByLoad = new PriorityQueue<int, (double Load, int Shard)>();
        for (var shard = 1; shard <= shardCount; shard++)
        {
            shardsByLoad.Enqueue(shard, (0, shard));
        }

        var rounds = Enumerable.Range(0, RoundCount);
        var shardOfRound = new int[RoundCount];
        foreach (var round in rounds.OrderByDescending(EffortOfRound))
        {
            shardsByLoad.TryDequeue(out var shard, out var priority);
            shardOfRound[round] = shard;
            shardsByLoad.Enqueue(shard, (priority.Load + EffortOfRound(round), shard));
        }

        return rounds.ToLookup(round => shardOfRound[round]);
    }

    private double EffortOfRound(int round) => Budget.EffortFor(Instances[round / Seeds.Count].Shop);
}

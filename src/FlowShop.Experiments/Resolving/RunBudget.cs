namespace FlowShop.Experiments;

/// <summary>What each run of an experiment may spend: a fixed time, a time by the shop's size, or iterations.</summary>
internal sealed class RunBudget(Experiment experiment)
{
    // These keep an extreme time factor above zero, and within what a TimeSpan holds.
    private const double FewestMilliseconds = 1e-3;
    private const double MostMilliseconds = 1e12;

    private static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(1);

    /// <summary>Whether runs have a time limit. If not, they have <see cref="Iterations"/>.</summary>
    public bool IsTimed => experiment.Iterations is null;

    public long? Iterations => experiment.Iterations;

    /// <summary>The time after which a run that has no time limit counts as hung.</summary>
    public TimeSpan Timeout => experiment.Timeout;

    public int Threads => experiment.Threads;

    private TimeSpan FixedTimeLimit => experiment.TimeLimit ?? DefaultTimeLimit;

    /// <returns>Null under a budget of iterations.</returns>
    public TimeSpan? TimeLimitFor(Instance shop)
    {
        if (!IsTimed)
        {
            return null;
        }

        if (experiment.TimeFactor is not { } factor)
        {
            return FixedTimeLimit;
        }

        var milliseconds = OperationsOf(shop) / 2 * factor;
        return TimeSpan.FromMilliseconds(Math.Clamp(milliseconds, FewestMilliseconds, MostMilliseconds));
    }

    /// <summary>
    /// A number in proportion to how long a run on a shop should take: its time limit in seconds, or under iterations
    /// the shop's number of operations.
    /// </summary>
    public double EffortFor(Instance shop) => TimeLimitFor(shop)?.TotalSeconds ?? OperationsOf(shop);

    /// <summary>For example <c>0.5 s on 2 threads</c>.</summary>
    public string Describe()
    {
        var limit = experiment switch
        {
            { Iterations: { } iterations } => InvariantText.Count(iterations, "iteration"),
            { TimeFactor: { } factor } => FormattableString.Invariant($"n·m/2·{factor} ms"),
            _ => FormattableString.Invariant($"{FixedTimeLimit.TotalSeconds} s"),
        };
        return $"{limit} on {InvariantText.Count(Threads, "thread")}";
    }

    private static double OperationsOf(Instance shop) => (double)shop.JobCount * shop.MachineCount;
}

namespace FlowShop.Experiments;

/// <summary>How to carry out an experiment on this machine. None of this changes what a run is.</summary>
public sealed record ComparisonOptions
{
    /// <summary>The share of the runs to do; null for all.</summary>
    public Shard? Shard { get; init; }

    /// <summary>How many runs go on at once; as many as the cores allow unless set.</summary>
    public int? Workers { get; init; }

    /// <summary>Whether stored runs that failed are run again.</summary>
    public bool RetryFailed { get; init; }

    /// <summary>Whether stored runs that were starved of CPU are run again.</summary>
    public bool RetryStarved { get; init; }

    /// <summary>Whether a <see cref="Variant.Command"/> may run. An experiment's file could name any program.</summary>
    public bool AllowCommands { get; init; }

    /// <summary>
    /// Whether runs from other builds of the plugins or the host are reused, with a warning. Their instances and
    /// options must still be the same.
    /// </summary>
    public bool ReuseOtherBuilds { get; init; }

    /// <summary>
    /// Turns the name of a property here into what a message tells the user to add, such as a program's own flag.
    /// </summary>
    public Func<string, string> NameForUser { get; init; } = property => $"{nameof(ComparisonOptions)}.{property}";

    /// <param name="stored">The run's record; null if it has none.</param>
    internal bool WantsRunFor(RunRecord? stored) =>
        stored is null || (RetryFailed && stored.HasFailed) || (RetryStarved && stored.WasStarved);

    internal int WorkersFor(int threadsOfRun) => Workers ?? Math.Max(1, Environment.ProcessorCount / threadsOfRun);

    /// <exception cref="InputException">The workers together have more threads than there are cores.</exception>
    internal void RequireCoresFor(int threadsOfRun)
    {
        if ((long)WorkersFor(threadsOfRun) * threadsOfRun <= Environment.ProcessorCount)
        {
            return;
        }

        var workers = InvariantText.Count(WorkersFor(threadsOfRun), "worker");
        var threads = InvariantText.Count(threadsOfRun, "thread");
        var cores = InvariantText.Count(Environment.ProcessorCount, "core");
        throw ExperimentErrors.Invalid(
            $"{workers} with {threads} each would share {cores}, which is unfair to the variants. "
                + "Use fewer threads or workers."
        );
    }

    internal void RequireValid()
    {
        Shard?.RequireValid();
        if (Workers < 1)
        {
            throw new InputException(
                HostDiagnostics.InvalidRequest,
                $"The number of workers is {Workers}. Give 1 or more."
            );
        }
    }
}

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

    /// <summary>
    /// Whether runs from other builds of the plugins or the host are reused, with a warning. Their instances and
    /// options must still be the same.
    /// </summary>
    public bool ReuseOtherBuilds { get; init; }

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
